set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# The Python module is linked from the same objects as the program. Nothing replaces our functions when it is loaded,
# so the compiler may still inline them.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-semantic-interposition>)

find_program(WAVETANK_CCACHE ccache)
if(WAVETANK_CCACHE)
    # With paths relative to the checkout, build folders share their objects.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${WAVETANK_CCACHE})
    set(CMAKE_CUDA_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold WAVETANK_HAS_MOLD)
if(WAVETANK_HAS_MOLD)
    add_link_options($<$<LINK_LANGUAGE:CXX>:-fuse-ld=mold>)
endif()

# From Skylake to Comet Lake, Intel's cores decode a loop afresh each time if its jump touches a 32-byte boundary.
include(CheckCXXCompilerFlag)
set(WAVETANK_ALIGN_JUMPS -Wa,-mbranches-within-32B-boundaries)
check_cxx_compiler_flag(${WAVETANK_ALIGN_JUMPS} WAVETANK_CAN_ALIGN_JUMPS)

# The flags of our own code. Without errno, sqrt is one instruction; NaN and infinity keep their meaning.
function(wavetank_compile_options target)
    set(flags -Wall -Wextra -Wshadow -Wno-missing-field-initializers -Wno-psabi -fno-math-errno)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # It wrongly sees overlapping copies where a literal is joined to a string.
        list(APPEND flags -Wno-restrict)
    endif()
    if(WAVETANK_WERROR)
        list(APPEND flags -Werror)
    endif()
    target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${flags}>")
endfunction()
