#include "render/passes/surface_pass.hpp"

namespace wavetank {
namespace {

/// The depth where there is none, as in shaders/view.glsl.
constexpr float nothing = 1e20F;

ImageSize scaled(ImageSize size, float scale) {
    return {static_cast<int>(std::ceil(static_cast<float>(size.width) * scale)),
            static_cast<int>(std::ceil(static_cast<float>(size.height) * scale))};
}

}  // namespace

void SurfacePass::draw(const Pass& pass, ImageSize scene_size) {
    if (!pass.has_surface()) {
        surface_.resize({1, 1});
        surface_.clear({0, 0, 0, nothing});
        surface_.texture().bind(gl::Slot::surface);
        thickness_.resize({1, 1});
        thickness_.clear({});
        thickness_.texture().bind(gl::Slot::thickness);
        return;
    }
    const ImageSize size = scaled(scene_size, pass.effort.fluid_scale);
    if (pass.frame.look.view == FluidView::mesh) {
        timed("draw mesh", [&] { draw_mesh(pass, size); });
    } else {
        timed("draw splats", [&] { draw_splats(pass, size); });
        timed("draw smoothing", [&] { draw_normals(pass); });
    }
    timed("draw thickness", [&] { draw_thickness(pass, size); });
}

void SurfacePass::draw_splats(const Pass& pass, ImageSize size) {
    for (gl::Target* target : {&surface_, &spare_depth_, &depth_}) {
        target->resize(size);
        target->clear(target == &surface_ ? Vec4(0, 0, 0, nothing) : splat(nothing));
    }
    pass.scissor_to_fluid();
    gl::set_blend(gl::Blend::least);
    pass.use_for_sprites("splat.vert", "splat.frag", SplatTuning::largest_radius * pass.frame.spacing,
                         pass.tanks_define());
    pass.particles.draw_splats();
    gl::reset_state();
}

void SurfacePass::draw_normals(const Pass& pass) {
    pass.scissor_to_fluid();
    // Each round is narrower, and removes the streaks that the one before left beside edges.
    float deviation = 1.2F * pass.frame.spacing;
    for (int round = 0; round < pass.effort.filter_rounds; ++round, deviation *= 0.36F) {
        const int taps = round == 0 ? pass.effort.filter_taps : max(pass.effort.filter_taps * 2 / 3, 4);
        smooth(pass, deviation, taps, 1 - round % 2, round % 2);
        smooth(pass, deviation, taps, round % 2, 1 - round % 2);
    }
    surface_.bind();
    depth_.texture().bind(gl::Slot::source);
    pass.shaders.use_on_screen("surface_normal.frag");
    pass.shaders.fill();
    gl::reset_state();
    surface_.texture().bind(gl::Slot::surface);
}

void SurfacePass::smooth(const Pass& pass, float deviation, int taps, int x, int y) {
    spare_depth_.bind();
    depth_.texture().bind(gl::Slot::source);
    pass.shaders.use_on_screen("narrow_range.frag")
        .set("direction", x, y)
        .set("deviation", deviation)
        .set("max_taps", taps);
    pass.shaders.fill();
    std::swap(depth_, spare_depth_);
}

void SurfacePass::draw_mesh(const Pass& pass, ImageSize size) {
    mesh_surface_.resize(size);
    mesh_surface_.clear({0, 0, 0, nothing});
    glEnable(GL_DEPTH_TEST);
    if (pass.frame.look.cut != Cut::none) {
        glEnable(GL_CLIP_DISTANCE0);
    } else {
        glEnable(GL_CULL_FACE);
        glCullFace(GL_BACK);
    }
    pass.shaders.use({"mesh.vert", "surface_mesh.frag"}).set("world_from_mesh", Pose{});
    pass.particles.draw_mesh();
    gl::reset_state();
    mesh_surface_.texture().bind(gl::Slot::surface);
}

void SurfacePass::draw_thickness(const Pass& pass, ImageSize size) {
    // It is smooth, so a few pixels to a particle are enough. Steps of the scale keep zooming from reallocating.
    const float depth = max(dot(pass.frame.stage.centre() - pass.camera.position(), pass.camera.forward()),
                            0.25F * length(pass.frame.stage.size()));
    const float share = pass.frame.spacing / (2 * pass.view.half_view[1] * depth);
    const float wanted = (pass.effort.level == 0 ? 0.9F : 2.2F) / (share * static_cast<float>(size.height));
    const ImageSize coarse = scaled(size, std::exp2(clamp(std::ceil(2 * std::log2(wanted)) / 2, -5.0F, 0.0F)));
    for (gl::Target* target : {&raw_thickness_, &thickness_, &scatter_}) target->resize(coarse);
    raw_thickness_.clear({});
    gl::set_blend(gl::Blend::add);
    pass.use_for_sprites("thickness.vert", "thickness.frag", 3.2F * pass.frame.spacing,
                         pass.particles.has_lumps() ? "LUMPS" : "");
    pass.particles.draw_coarsely();
    gl::reset_state();
    pass.blur(raw_thickness_.texture(0), spare_thickness_, thickness_, 0.8F * share, 4);
    pass.blur(raw_thickness_.texture(1), spare_thickness_, scatter_, 0.8F * share, 4);
    thickness_.texture().bind(gl::Slot::thickness);
    scatter_.texture().bind(gl::Slot::scatter);
}

}  // namespace wavetank
