#include "render/passes/refraction_pass.hpp"

namespace wavetank {
namespace {

void draw_each_clear_solid(const Pass& pass, std::string_view fragment) {
    const gl::Program program = pass.shaders.use({"mesh.vert", fragment});
    for (const DrawnMesh& mesh : pass.meshes) {
        if (mesh.finish == DrawnMesh::Finish::clear_solid) pass.draw(program, mesh);
    }
}

}  // namespace

void RefractionPass::draw_clear_solids(const Pass& pass, const gl::Target& scene) {
    if (!pass.has(DrawnMesh::Finish::clear_solid)) return;
    behind_.copy_from(scene, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    behind_.texture().bind(gl::Slot::scene);
    behind_.texture(1).bind(gl::Slot::body_depths);
    const int shrink = pass.effort.level == 0 ? 2 : 1;
    back_faces_.resize({scene.size().width / shrink, scene.size().height / shrink});
    back_faces_.clear({0, 0, 0, 1e20F});
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT);
    draw_each_clear_solid(pass, "back_face.frag");

    back_faces_.texture().bind(gl::Slot::back_faces);
    scene.bind();
    glCullFace(GL_BACK);
    if (pass.frame.look.cut != Cut::none) glDisable(GL_CULL_FACE);
    draw_each_clear_solid(pass, "clear_solid.frag");
    gl::reset_state();
}

void RefractionPass::draw_liquid(const Pass& pass, const gl::Target& scene) {
    if (!pass.has_surface()) return;
    behind_.copy_from(scene, GL_COLOR_BUFFER_BIT);
    behind_.texture().bind(gl::Slot::scene);
    scene.bind(false);
    pass.scissor_to_fluid();
    gl::set_blend(gl::Blend::over);
    // Splats are stretched through a tank's sides; the mesh only comes near them.
    pass.shaders.use_on_screen("water.frag").set("wetted_gap", pass.frame.look.view == FluidView::mesh ? 0.45F : 0.15F);
    pass.shaders.fill();
    gl::reset_state();
}

}  // namespace wavetank
