# wavetank_imgui: Dear ImGui with its GLFW and OpenGL 3 back ends, which distributions ship as sources.
set(WAVETANK_IMGUI_DIR "" CACHE PATH "Dear ImGui's sources, in place of the system's package")

find_package(glfw3 3.3 REQUIRED)
add_library(wavetank_imgui STATIC)
target_link_libraries(wavetank_imgui PUBLIC glfw PRIVATE ${CMAKE_DL_LIBS})
target_compile_definitions(wavetank_imgui PUBLIC GLFW_INCLUDE_NONE)

if(WAVETANK_IMGUI_DIR)
    set(imgui_backends ${WAVETANK_IMGUI_DIR}/backends)
    foreach(part imgui imgui_draw imgui_tables imgui_widgets)
        target_sources(wavetank_imgui PRIVATE ${WAVETANK_IMGUI_DIR}/${part}.cpp)
    endforeach()
    target_include_directories(wavetank_imgui SYSTEM PUBLIC ${WAVETANK_IMGUI_DIR} ${imgui_backends})
else()
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET imgui)
    find_path(WAVETANK_IMGUI_HEADERS imgui_impl_glfw.h HINTS ${IMGUI_INCLUDE_DIRS} PATH_SUFFIXES backends REQUIRED)
    find_path(WAVETANK_IMGUI_BACKENDS imgui_impl_glfw.cpp
        HINTS ${WAVETANK_IMGUI_HEADERS} ${IMGUI_PREFIX}/share/doc/libimgui-dev/examples ${IMGUI_PREFIX}/share/imgui
        PATH_SUFFIXES backends)
    if(NOT WAVETANK_IMGUI_BACKENDS)
        message(FATAL_ERROR "Dear ImGui's imgui_impl_glfw.cpp is missing. Slim containers drop it with /usr/share/doc; "
            "restore it with\n  apt-get install --reinstall "
            "-o 'Dpkg::Options::=--path-include=/usr/share/doc/libimgui-dev/*' libimgui-dev\n"
            "or point -DWAVETANK_IMGUI_DIR at Dear ImGui's sources.")
    endif()
    set(imgui_backends ${WAVETANK_IMGUI_BACKENDS})
    target_include_directories(wavetank_imgui SYSTEM PUBLIC ${WAVETANK_IMGUI_HEADERS})
    target_link_libraries(wavetank_imgui PUBLIC PkgConfig::IMGUI)
endif()
target_sources(wavetank_imgui PRIVATE ${imgui_backends}/imgui_impl_glfw.cpp ${imgui_backends}/imgui_impl_opengl3.cpp)
