find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)

# wavetank_add_tests(NAME LIBRARY...) makes the program test_NAME from the sources in tests/NAME.
function(wavetank_add_tests name)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${name}/*.cpp)
    if(NOT sources)
        return()
    endif()
    add_executable(test_${name} ${sources})
    # Tests spend their time in the libraries, and build twice as fast unoptimised.
    target_compile_options(test_${name} PRIVATE -O0 -Wall -Wextra -Wno-missing-field-initializers)
    target_link_libraries(test_${name} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main nlohmann_json::nlohmann_json)
    add_test(NAME ${name} COMMAND test_${name})
endfunction()

foreach(name compute geometry rigid scene io fluid boundary solid surface world)
    wavetank_add_tests(${name} wavetank::sim)
endforeach()
wavetank_add_tests(render wavetank_capture)
