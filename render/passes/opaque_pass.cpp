#include "render/passes/opaque_pass.hpp"

namespace wavetank {
namespace {

const char* define_of(const DrawnMesh& mesh) {
    if (mesh.picture != nullptr) return "PICTURE";
    return mesh.grain == BodyFinish::wood ? "WOOD" : mesh.grain == BodyFinish::stone ? "STONE" : "PLAIN";
}

/// The stencil marks where the inside of a body is the nearest thing, which is where the cut passes through it.
void draw_bodies(const Pass& pass) {
    const bool cut = pass.frame.look.cut != Cut::none;
    if (cut) glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    for (const DrawnMesh& mesh : pass.meshes) {
        if (mesh.finish != DrawnMesh::Finish::opaque) continue;
        glStencilFuncSeparate(GL_FRONT, GL_ALWAYS, 0, 1);
        glStencilFuncSeparate(GL_BACK, GL_ALWAYS, mesh.two_sided ? 0 : 1, 1);
        // Of an opaque tank, only the far walls are drawn.
        (mesh.container || (!mesh.two_sided && !cut) ? glEnable : glDisable)(GL_CULL_FACE);
        glCullFace(mesh.container ? GL_FRONT : GL_BACK);
        const std::string defines = std::string(define_of(mesh)) + (cut ? "\n#define CUT" : "");
        pass.draw(pass.shaders.use({"mesh.vert", "body.frag", "", defines}), mesh);
    }
    glDisable(GL_CULL_FACE);
    if (cut && dot(pass.camera.position(), pass.view.cut_normal_and_high) > pass.view.cut_normal_and_high.w) {
        glStencilFunc(GL_EQUAL, 1, 1);
        glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
        pass.shaders.use_on_screen("section.frag");
        pass.shaders.fill();
    }
}

void draw_balls(const Pass& pass) {
    const float radius = 0.5F * static_cast<float>(pass.frame.look.particle_size) * pass.frame.spacing;
    pass.use_for_sprites("sphere.vert", "sphere.frag", radius).set("radius", radius);
    pass.particles.draw_particles();
}

}  // namespace

void draw_opaque(const Pass& pass, const gl::Target& scene, bool panorama) {
    // A generated sky is one colour below the horizon, which is often all that the camera sees of it.
    const bool looks_down = pass.camera.pitch > 0.5F * pass.camera.fov - 2;
    // The lamps of a plain backdrop are there only to be mirrored.
    const Backdrop backdrop = pass.frame.look.backdrop;
    const bool plain =
        looks_down || backdrop == Backdrop::dark || backdrop == Backdrop::white || backdrop == Backdrop::studio;
    scene.bind(false);
    pass.shaders.use_on_screen("backdrop.frag", plain && !panorama ? "PLAIN_HORIZON" : "");
    pass.shaders.fill();

    scene.bind();
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0);
    glEnable(GL_DEPTH_TEST);
    if (pass.has(DrawnMesh::Finish::opaque)) draw_bodies(pass);
    gl::reset_state();
    glEnable(GL_DEPTH_TEST);
    if (pass.frame.look.view == FluidView::particles) draw_balls(pass);
    gl::reset_state();
}

}  // namespace wavetank
