#include "render/passes/light_pass.hpp"

namespace wavetank {
namespace {

/// The share of the light that it takes.
float shade_of(const DrawnMesh& mesh) {
    if (mesh.container) return 0.5F * min(mesh.color.w, 0.3F);
    if (mesh.finish == DrawnMesh::Finish::opaque) return 1;
    return mesh.finish == DrawnMesh::Finish::glass ? mesh.color.w : 0.35F + 0.6F * mesh.color.w;
}

std::vector<Index> grid_triangles(int cells) {
    std::vector<Index> corners;
    for (int y = 0; y < cells; ++y) {
        for (int x = 0; x < cells; ++x) {
            const Index low = y * (cells + 1) + x, high = low + cells + 1;
            corners.insert(corners.end(), {low, low + 1, high, high, low + 1, high + 1});
        }
    }
    return corners;
}

}  // namespace

void LightPass::draw(const Pass& pass) {
    const ImageSize size{pass.effort.light_size, pass.effort.light_size};
    for (gl::Target* target : {&sharp_shade_, &caustics_, &ground_}) target->resize(size);
    soft_shade_.resize({size.width / 3, size.height / 3});
    // The liquid has no detail finer than its particles.
    const float spacings = 1 / (pass.frame.spacing * pass.view.light_scale[0]);
    const auto side = static_cast<int>(clamp(2.5F * spacings, 96.0F, static_cast<float>(size.width)));
    cover_.resize({side, side});
    shade_.resize({pass.effort.shadow_size, pass.effort.shadow_size});
    shade_.clear({});
    cover_.clear({});
    shade_.texture(1).bind(gl::Slot::shadow_map);
    cover_.texture().bind(gl::Slot::water_cover);
    ground_.texture().bind(gl::Slot::ground_light);
    if (!pass.frame.look.shadows) return ground_.clear({0.5F, 0.5F, 0.5F, 1});

    draw_bodies(pass);
    draw_liquid(pass);
    if (pass.effort.level > 0) draw_caustics(pass);
    ground_.bind();
    sharp_shade_.texture().bind(gl::Slot::sharp_shade);
    (pass.effort.level > 0 ? soft_shade_ : sharp_shade_).texture().bind(gl::Slot::soft_shade);
    pass.shaders.use_on_screen("ground_light.frag");
    pass.shaders.fill();
}

void LightPass::draw_bodies(const Pass& pass) {
    shade_.bind();
    gl::set_blend(gl::Blend::greatest);
    const gl::Program sun = pass.shaders.use({"shadow.vert", "shadow.frag"});
    for (const DrawnMesh& mesh : pass.meshes) {
        // Only what is opaque shades other bodies.
        (shade_of(mesh) == 1 ? glEnable : glDisable)(GL_DEPTH_TEST);
        pass.draw(sun.set("opacity", shade_of(mesh)), mesh);
    }
    glDisable(GL_DEPTH_TEST);
    if (pass.effort.level > 0) {
        const gl::Program contact = pass.shaders.use({"shadow.vert", "shadow.frag", "", "CONTACT"});
        for (const DrawnMesh& mesh : pass.meshes) pass.draw(contact.set("opacity", shade_of(mesh)), mesh);
    }
    gl::reset_state();
    const float texel = 1 / static_cast<float>(pass.effort.light_size);
    const float softness = 0.75F + 0.09F * pass.palette.sun_width;
    pass.blur(shade_.texture(), spare_shade_, sharp_shade_, max(0.002F * softness, 0.6F * texel), 3);
    if (pass.effort.level > 0) pass.blur(sharp_shade_.texture(), spare_soft_shade_, soft_shade_, 0.009F * softness, 6);
}

void LightPass::draw_liquid(const Pass& pass) {
    if (pass.frame.particles.count == 0) return;
    cover_.bind();
    gl::set_blend(gl::Blend::add_with_greatest_alpha);
    pass.shaders.use({"water_cover.vert", "water_cover.frag", "", pass.particles.has_lumps() ? "LUMPS" : ""})
        .set("solid", pass.has_surface() ? 0.0F : 1.0F);
    pass.particles.draw_coarsely();
    gl::reset_state();
    const float texel = 1 / static_cast<float>(cover_.size().width);
    const float deviation = max(1.0F * pass.frame.spacing * pass.view.light_scale[0], 0.8F * texel);
    pass.blur(cover_.texture(), spare_cover_, cover_, deviation, 8);
}

void LightPass::draw_caustics(const Pass& pass) {
    caustics_.texture().bind(gl::Slot::caustics);
    if (!pass.has_surface()) return caustics_.clear(splat(1));
    const int cells = min(cover_.size().width, 256);
    if (cells != ray_cells_) {
        const std::vector<Index> corners = grid_triangles(cells);
        glBindBuffer(GL_ARRAY_BUFFER, ray_grid_.get());
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(sizeof(Index) * corners.size()), corners.data(),
                     GL_STATIC_DRAW);
        ray_cells_ = cells;
    }
    caustics_.clear({});
    gl::set_blend(gl::Blend::add);
    pass.shaders.use({"caustics.vert", "caustics.frag"}).set("cells", cells);
    pass.shaders.draw_numbered(6 * cells * cells, ray_grid_.get());
    gl::reset_state();
    pass.blur(caustics_.texture(), spare_caustics_, caustics_, 0.5F / static_cast<float>(cells), 2);
}

}  // namespace wavetank
