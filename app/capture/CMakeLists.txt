find_package(PkgConfig REQUIRED)
pkg_check_modules(CAPTURE_PACKAGES REQUIRED IMPORTED_TARGET stb)

add_library(wavetank_capture STATIC child_process.cpp picture_file.cpp video.cpp)
wavetank_compile_options(wavetank_capture)
target_link_libraries(wavetank_capture PUBLIC wavetank_render PRIVATE PkgConfig::CAPTURE_PACKAGES)
