#include "render/passes/translucent_pass.hpp"

#include <algorithm>

namespace wavetank {
namespace {

void draw_glass(const Pass& pass) {
    std::vector<const DrawnMesh*> glass;
    for (const DrawnMesh& mesh : pass.meshes) {
        // A faint tank covers much of the picture, and its edges show it well enough.
        const bool dispensable = pass.effort.level == 0 && mesh.container && mesh.color.w < 0.15F &&
                                 !mesh.highlighted && mesh.creases->count() > 0;
        if (mesh.finish == DrawnMesh::Finish::glass && !dispensable) glass.push_back(&mesh);
    }
    if (glass.empty()) return;
    std::ranges::stable_sort(glass, {}, [&](const DrawnMesh* mesh) {
        return std::pair(mesh->container, -dot(mesh->pose.position, pass.camera.forward()));
    });
    const gl::Program program = pass.shaders.use({"mesh.vert", "glass.frag"});
    glEnable(GL_CULL_FACE);
    for (const DrawnMesh* mesh : glass) {
        for (const GLenum hidden : {GL_FRONT, GL_BACK}) {
            glCullFace(hidden);
            pass.draw(program, *mesh);
        }
    }
}

}  // namespace

void draw_translucent(const Pass& pass, const gl::Target& scene) {
    scene.bind(false);
    gl::set_blend(gl::Blend::over);
    if (pass.frame.foam.count > 0) {
        const float share = pass.effort.level == 0 ? min(4000 / static_cast<float>(pass.frame.foam.count), 1.0F) : 1;
        pass.use_for_sprites("foam.vert", "foam.frag", 0.6F * pass.frame.spacing).set("share", share);
        pass.particles.draw_foam();
    }
    draw_glass(pass);
    gl::reset_state();
}

}  // namespace wavetank
