# The Python package. pip builds it through pyproject.toml. A build with tests has it too, in build/python, once
# `./run test` or .ci/run has put nanobind into .cache/tools.
if(NOT SKBUILD)
    set(tools ${PROJECT_SOURCE_DIR}/.cache/tools)
    file(GLOB tools_installed CONFIGURE_DEPENDS ${tools}/installed)
    if(NOT WAVETANK_TESTS OR NOT tools_installed)
        return()
    endif()
    set(Python_EXECUTABLE ${tools}/bin/python)
endif()
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
    message(FATAL_ERROR "Python's headers are missing. On Debian or Ubuntu, install them with\n  sudo apt-get install python3-dev")
endif()
# pip's copy of nanobind lies somewhere else in each build, so no earlier place may be remembered.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(wavetank_python NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
wavetank_compile_options(wavetank_python)
target_compile_options(wavetank_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(wavetank_python PRIVATE WAVETANK_VERSION="${PROJECT_VERSION}")
# The module takes only the objects and libraries that it uses, which leaves out the window, and shares no symbol.
target_link_libraries(wavetank_python PRIVATE wavetank_app)
target_link_options(wavetank_python PRIVATE LINKER:--as-needed LINKER:--exclude-libs,ALL)
set(package ${PROJECT_BINARY_DIR}/python/wavetank)
set_target_properties(wavetank_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON)
add_dependencies(wavetank_python wavetank)

if(NOT SKBUILD)
    file(MAKE_DIRECTORY ${package}/bin)
    file(CREATE_LINK ${PROJECT_BINARY_DIR}/wavetank ${package}/bin/wavetank SYMBOLIC)
    file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/wavetank wavetank/*.py wavetank/*.pyi)
    foreach(name IN LISTS modules)
        file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/wavetank/${name} ${package}/${name} SYMBOLIC)
    endforeach()
    return()
endif()

# The wheel carries the libraries that it needs, but for those that every Linux has or that a graphics driver shares.
# The older kind of search path holds for what those libraries need in turn.
set_target_properties(wavetank_python PROPERTIES INSTALL_RPATH $ORIGIN/libs)
set_target_properties(wavetank PROPERTIES INSTALL_RPATH $ORIGIN/../libs)
foreach(target wavetank_python wavetank)
    target_link_options(${target} PRIVATE LINKER:--disable-new-dtags)
endforeach()
install(TARGETS wavetank_python wavetank RUNTIME_DEPENDENCY_SET libraries
    LIBRARY DESTINATION wavetank RUNTIME DESTINATION wavetank/bin)
install(RUNTIME_DEPENDENCY_SET libraries DESTINATION wavetank/libs
    PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+|z|zstd|X11|cuda)\\.so")
# A wheel has no links, and would hold each library once for each of its names.
install(CODE [[
    file(GLOB names ${CMAKE_INSTALL_PREFIX}/wavetank/libs/*)
    foreach(name IN LISTS names)
        if(IS_SYMLINK ${name})
            file(REAL_PATH ${name} library)
            file(RENAME ${library} ${name})
        endif()
    endforeach()
]])
