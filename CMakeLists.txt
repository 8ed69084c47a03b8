cmake_minimum_required(VERSION 3.22)
project(wavetank VERSION 0.1.0 DESCRIPTION "An interactive SPH fluid sandbox" LANGUAGES C CXX)

option(WAVETANK_CUDA "Build the CUDA back end if nvcc is found" ON)
option(WAVETANK_TESTS "Build the tests" ON)
option(WAVETANK_WERROR "Treat warnings in the source as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Cuda.cmake)
include(cmake/Embed.cmake)

add_subdirectory(sim)
add_subdirectory(render)
add_subdirectory(app/capture)
if(WAVETANK_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
