#include "render/lens.hpp"

namespace wavetank {

std::vector<Exposure> exposures_of(const RenderDef& look, const Camera& camera) {
    // Steps of these two irrational numbers fill the lens evenly, and unrelated to the moment.
    constexpr float golden_angle = 2.39996F, plastic_ratio = 0.754878F;
    const int others = look.shutter > 0 || look.aperture > 0 ? look.blur_samples - 1 : 0;
    const auto focus = static_cast<float>(look.focus.value_or(camera.distance));
    const auto open = static_cast<float>(look.shutter / look.slow_motion);
    std::vector<Exposure> exposures;
    for (int i = 0; i < others; ++i) {
        const auto step = static_cast<float>(i);
        const float area = std::fmod(0.5F + plastic_ratio * step, 1.0F);
        const float radius = 0.5F * static_cast<float>(look.aperture) * std::sqrt(area);
        Exposure exposure{camera, open * ((step + 0.5F) / static_cast<float>(others) - 0.5F),
                          radius * std::cos(golden_angle * step), radius * std::sin(golden_angle * step)};
        exposure.camera.target += focus * (exposure.shift_x * camera.right() + exposure.shift_y * camera.up());
        exposures.push_back(exposure);
    }
    exposures.push_back({camera});
    return exposures;
}

}  // namespace wavetank
