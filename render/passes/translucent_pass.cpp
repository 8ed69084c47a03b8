#include "render/passes/translucent_pass.hpp"

#include <algorithm>

#include "render/set/noise.hpp"
#include "render/tank.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

/// The shader finds the panes itself, so the far faces of a box around them are all that is drawn.
void draw_panes(const Pass& pass, DrawnMesh mesh) {
    const Bounds inside = mesh.tank.value();
    const float thickness = glass_thickness(inside);
    const Mat3 turn = upright_turn(open_side(mesh.pose));
    const Mat3 from_world = turn * transposed(mesh.pose.rotation);
    const gl::Program program =
        pass.shaders.use({"mesh.vert", "tank_glass.frag"})
            .set("glass_from_world", Pose{from_world, -(from_world * mesh.pose.to_world(inside.centre()))})
            .set("inside", with_w(abs(turn * (0.5F * inside.size())), thickness));
    const auto widened = [&](Vec4 axis, int k) { return (1 + 3 * thickness / inside.size()[k]) * axis; };
    Mat3& axes = mesh.pose.rotation;
    axes = {widened(axes.x, 0), widened(axes.y, 1), widened(axes.z, 2)};
    glCullFace(GL_FRONT);
    pass.draw(program, mesh);
}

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
    glEnable(GL_CULL_FACE);
    for (const DrawnMesh* mesh : glass) {
        if (mesh->tank) {
            draw_panes(pass, *mesh);
            continue;
        }
        const gl::Program program = pass.shaders.use({"mesh.vert", "glass.frag"});
        for (const GLenum hidden : {GL_FRONT, GL_BACK}) {
            glCullFace(hidden);
            pass.draw(program, *mesh);
        }
    }
}

/// The walls between bubbles, brightest where three meet. It repeats.
gl::Texture woven_lace() {
    constexpr int side = 128, cells = 8;
    std::vector<std::uint8_t> pixels;
    for (int k = 0; k < side * side; ++k) {
        const int row = k / side;
        const float x = static_cast<float>(k % side) * cells / side, y = static_cast<float>(row) * cells / side;
        const noise::Nearest holes = noise::nearest_points(x, y, cells);
        const float wall = 1 - noise::smooth_step(0, 0.55F, holes.second - holes.first);
        const float grain = noise::smooth(5 * x, 5 * y, 5 * cells);
        const float lace = wall * (0.45F + 0.55F * min(1.3F * holes.first, 1.0F)) * (0.7F + 0.3F * grain);
        pixels.push_back(static_cast<std::uint8_t>(255 * lace));
    }
    gl::Texture texture;
    texture.allocate({GL_R8}, {side, side}, pixels.data());
    texture.repeat_and_shrink(GL_LINEAR);
    return texture;
}

}  // namespace

void TranslucentPass::draw_foam(const Pass& pass) {
    if (!lace_) lace_ = woven_lace();
    lace_->bind(gl::Slot::picture);
    const float share = pass.effort.level == 0 ? min(4000 / static_cast<float>(pass.frame.foam.count), 1.0F) : 1;
    pass.use_for_sprites("foam.vert", "foam.frag", 1.2F * pass.frame.spacing).set("share", share);
    pass.particles.draw_foam();
}

void TranslucentPass::draw(const Pass& pass, const gl::Target& scene) {
    scene.bind(false);
    gl::set_blend(gl::Blend::over);
    if (pass.frame.foam.count > 0) draw_foam(pass);
    draw_glass(pass);
    gl::reset_state();
}

}  // namespace wavetank
