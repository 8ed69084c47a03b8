// How many pixels the window's picture of the scene gets.
#pragma once

#include "render/context.hpp"
#include "render/image.hpp"
#include "sim/compute/vec.hpp"

namespace wavetank {

struct ViewPixels {
    PixelRect shown;  ///< in the window's framebuffer
    ImageSize drawn;
};

/// `area` is in window units, and `scale` is pixels per unit.
inline ViewPixels view_pixels(PixelRect area, float scale) {
    const auto pixels = [](int units, float factor) {
        return static_cast<int>(std::lround(static_cast<float>(units) * factor));
    };
    const PixelRect shown{pixels(area.x, scale), pixels(area.y, scale), pixels(area.width, scale),
                          pixels(area.height, scale)};
    // Software OpenGL pays for every pixel, so a large view is drawn smaller and stretched.
    constexpr float most_software_pixels = 1e6;
    const float count = static_cast<float>(shown.width) * static_cast<float>(shown.height);
    const float shrink = is_software_opengl() ? min(std::sqrt(most_software_pixels / count), 1.0F) : 1;
    return {shown, {max(pixels(shown.width, shrink), 16), max(pixels(shown.height, shrink), 16)}};
}

}  // namespace wavetank
