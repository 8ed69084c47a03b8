find_package(PkgConfig REQUIRED)
find_package(glm REQUIRED)
pkg_check_modules(RENDER_PACKAGES REQUIRED IMPORTED_TARGET egl stb libxxhash)
find_program(WAVETANK_GLAD glad REQUIRED)

set(glad_folder ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h
    COMMAND ${WAVETANK_GLAD} --quiet --reproducible --api gl:core=3.3 --extensions= --out-path ${glad_folder} c
    COMMENT "Generating the OpenGL loader" VERBATIM)
add_library(wavetank_glad STATIC ${glad_folder}/src/gl.c)
target_include_directories(wavetank_glad SYSTEM PUBLIC ${glad_folder}/include)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(wavetank_render STATIC ${sources})
wavetank_compile_options(wavetank_render)
wavetank_embed(wavetank_render shader_files ${PROJECT_SOURCE_DIR}/shaders)
wavetank_embed(wavetank_render blender_files ${PROJECT_SOURCE_DIR}/assets/blender)
target_link_libraries(wavetank_render PUBLIC wavetank::sim wavetank_glad PRIVATE glm::glm PkgConfig::RENDER_PACKAGES)
