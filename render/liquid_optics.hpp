// What liquids do to light. shaders/absorption.glsl and shaders/particle.glsl have the same laws.
#pragma once

#include <cmath>

#include "render/frame.hpp"

namespace wavetank {

/// The path over which white light takes on a liquid's colour.
inline float sight_of(const Frame& frame) {
    return 0.5F * length(frame.stage.size()) * static_cast<float>(frame.look.clarity);
}

/// Per metre, of a liquid whose sRGB colour is `color`, with its opacity in w.
inline Vec4 absorption_of(Vec4 color, float sight) {
    const Vec4 left = max(color / std::sqrt(max3(color) + 1e-3F), splat(0.02F));
    return (0.9F + 8 * color.w) / sight * -Vec4(std::log(left.x), std::log(left.y), std::log(left.z));
}

/// Per metre. Clear liquids scatter a little over the whole scene, opaque ones all within one particle.
inline float scattering_of(float opacity, float sight, float spacing) {
    return (0.08F + 2 * opacity) / sight + 5 * square(square(opacity)) / spacing;
}

}  // namespace wavetank
