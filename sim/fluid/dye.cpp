#include "sim/fluid/dye.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/dye_kernels.hpp"

namespace wavetank {
namespace {

/// As DrawParticle has it. Dye is nearly opaque, or it would not show through clear water.
std::uint32_t dye_bytes(Vec4 color) {
    constexpr float opacity = 0.8F;
    const Vec4 lanes = with_w(color, opacity);
    std::uint32_t packed = 0;
    for (int lane = 0; lane < 4; ++lane)
        packed |= static_cast<std::uint32_t>(std::lround(clamp(lanes[lane], 0.0F, 1.0F) * 255)) << (8 * lane);
    return packed;
}

}  // namespace

void paint_dye(Particles& particles, const Scene& scene, double time) {
    const auto paint = [&](const Pose& pose, Vec4 size, double radius, Vec4 color) {
        for_each(particles.backend(), particles.size(),
                 PaintDye{.particles = particles.now.views(),
                          .pose = pose,
                          .half_size = 0.5F * size,
                          .axes = particles.kernel().axes(),
                          .radius = static_cast<float>(radius),
                          .color = dye_bytes(color)});
    };
    for (const DyeDef& dye : scene.dyes) {
        if (dye.enabled && dye.start <= time && time <= dye.stop) paint(dye.pose(), dye.size, 0, dye.color);
    }
    if (scene.hand.dyes) paint({{}, scene.hand.position}, {}, scene.hand.radius, scene.hand.dye);
}

}  // namespace wavetank
