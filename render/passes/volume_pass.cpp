#include "render/passes/volume_pass.hpp"

namespace wavetank {

void VolumePass::draw(const Pass& pass) {
    if (pass.effort.level == 0) return;
    const auto [width, height, depth] = VolumeGrid(pass.frame).cells;
    const int columns = static_cast<int>(std::ceil(std::sqrt(static_cast<float>(depth * height) / width)));
    const ImageSize size{columns * width, (depth + columns - 1) / columns * height};
    const auto laid_out = [&, width = width, height = height, depth = depth](const gl::Program& program) {
        return program.set("slice_size", width, height).set("slice_count", depth).set("columns", columns);
    };
    for (gl::Target* target : {&spare_, &slices_}) target->resize(size);
    slices_.clear({});
    if (pass.has_surface()) {
        gl::set_blend(gl::Blend::add);
        laid_out(pass.shaders.use({"volume_spread.vert", "volume_spread.frag", "", pass.tanks_define()}));
        // Each particle, and its images in the three nearest sides of its tank.
        pass.particles.draw_particles(pass.view.tank_count > 0 ? 8 : 1);
        gl::reset_state();
    }
    for (const char* axis : {"AXIS 2", "AXIS 0", "AXIS 1"}) {
        spare_.bind();
        slices_.texture().bind(gl::Slot::source);
        laid_out(pass.shaders.use_on_screen("volume_blur.frag", axis));
        pass.shaders.fill();
        std::swap(slices_, spare_);
    }
    volume_.resize({width, height}, depth);
    slices_.texture().bind(gl::Slot::source);
    const gl::Program program =
        laid_out(pass.shaders.use_on_screen("volume_slope.frag", pass.has_bodies() ? "BODIES" : ""));
    for (int slice = 0; slice < depth; ++slice) {
        volume_.draw_into(slice);
        program.set("slice", slice);
        pass.shaders.fill();
    }
    volume_.bind(gl::Slot::liquid_volume);
}

}  // namespace wavetank
