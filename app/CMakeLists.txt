find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(APP_PACKAGES REQUIRED IMPORTED_TARGET stb)
include(${PROJECT_SOURCE_DIR}/cmake/ImGui.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/app/(main\\.cpp|capture/[^/]*|python/.*)$")

add_library(wavetank_app STATIC ${sources})
wavetank_compile_options(wavetank_app)
# Nothing here is hot, and -O1 builds in two thirds of the time.
target_compile_options(wavetank_app PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(cli/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)
set_source_files_properties(cli/info.cpp PROPERTIES COMPILE_DEFINITIONS WAVETANK_VERSION="${PROJECT_VERSION}")
# These many small files spend their time in the same headers, so each folder compiles as one unit.
set_target_properties(wavetank_app PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folder compare sweep validate validate/coupling validate/papers validate/materials validate/planar validate/water window window/panels window/tools window/ui)
    file(GLOB group ${folder}/*.cpp)
    get_filename_component(name ${folder} NAME)
    set_source_files_properties(${group} PROPERTIES UNITY_GROUP ${name})
endforeach()
wavetank_embed(wavetank_app thumbnail_files ${PROJECT_SOURCE_DIR}/assets/thumbnails)
target_link_libraries(wavetank_app PUBLIC wavetank::sim wavetank_capture wavetank_imgui
    PRIVATE CLI11::CLI11 Threads::Threads nlohmann_json::nlohmann_json PkgConfig::APP_PACKAGES)

add_executable(wavetank main.cpp)
wavetank_compile_options(wavetank)
target_link_libraries(wavetank PRIVATE wavetank_app)
