find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)
# The system's Python is the one that sees the system's packages.
find_program(WAVETANK_PYTHON python3 HINTS /usr/bin REQUIRED)

# Tests leave the user's own cache and settings alone.
set(test_environment XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/test-cache XDG_CONFIG_HOME=${PROJECT_BINARY_DIR}/test-config)

add_library(test_support STATIC source_folder.cpp)
target_include_directories(test_support PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PRIVATE WAVETANK_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

# wavetank_add_tests(NAME LIBRARY...) makes the program test_NAME from the sources in tests/NAME.
function(wavetank_add_tests name)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${name}/*.cpp)
    if(NOT sources)
        return()
    endif()
    add_executable(test_${name} ${sources})
    # Tests spend their time in the libraries, and build twice as fast unoptimised.
    target_compile_options(test_${name} PRIVATE -O0 -Wall -Wextra -Wno-missing-field-initializers -Wno-psabi)
    target_link_libraries(test_${name} PRIVATE ${ARGN} test_support GTest::gmock GTest::gtest_main rapidcheck
        nlohmann_json::nlohmann_json)
    add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
    set_tests_properties(${name} PROPERTIES LABELS gtest ENVIRONMENT "${test_environment}")
endfunction()

foreach(name compute geometry particles rigid scene io fluid boundary surface world library)
    wavetank_add_tests(${name} wavetank::sim)
endforeach()
wavetank_add_tests(render wavetank_capture)
foreach(name app solid sweep window validate)
    wavetank_add_tests(${name} wavetank_app)
endforeach()

# Each tests/*/test_*.py is a unittest script that drives the program, which it finds in $WAVETANK.
file(GLOB scripts CONFIGURE_DEPENDS */test_*.py)
foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME ${name} COMMAND ${WAVETANK_PYTHON} -B ${script})
    set_tests_properties(${name} PROPERTIES LABELS program ENVIRONMENT "${test_environment};WAVETANK=$<TARGET_FILE:wavetank>")
endforeach()

# tests/python is for pytest, and needs the package, which needs nanobind from pip.
if(TARGET wavetank_python)
    add_test(NAME python COMMAND ${PROJECT_SOURCE_DIR}/.cache/tools/bin/python -B -m pytest -q -m "not slow"
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(python PROPERTIES LABELS python ENVIRONMENT "${test_environment};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()

if(WAVETANK_FUZZ)
    add_executable(fuzz_readers io/fuzz/fuzz_readers.cpp)
    target_link_libraries(fuzz_readers PRIVATE wavetank::sim -fsanitize=fuzzer)
endif()
