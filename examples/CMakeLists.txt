cmake_minimum_required(VERSION 3.22)
project(floating_ball C CXX)

find_package(wavetank REQUIRED)
add_executable(floating_ball floating_ball.cpp)
target_link_libraries(floating_ball PRIVATE wavetank::sim)
