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
    keep_copy(scene);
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
    keep_copy(scene);
    scene.bind();
    pass.scissor_to_fluid();
    // The cut has used the stencil's first bit.
    constexpr GLint liquid = 2;
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, liquid, liquid);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    pass.shaders.use_on_screen("liquid_mask.frag");
    pass.shaders.fill();

    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glStencilFunc(GL_EQUAL, liquid, liquid);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    gl::set_blend(gl::Blend::over);
    // Splats are stretched through a tank's sides; the mesh only comes near them.
    const float wetted_gap = pass.frame.look.view == FluidView::mesh ? 0.45F : 0.15F;
    const std::string defines =
        pass.tanks_define() + (pass.has_bodies() && pass.effort.level > 0 ? "\n#define BODIES" : "");
    pass.shaders.use_on_screen("water.frag", defines).set("wetted_gap", wetted_gap);
    pass.shaders.fill();
    gl::reset_state();
}

void RefractionPass::keep_copy(const gl::Target& scene) {
    behind_.copy_from(scene);
    behind_.texture().bind(gl::Slot::scene);
    behind_.texture(1).bind(gl::Slot::body_depths);
}

}  // namespace wavetank
