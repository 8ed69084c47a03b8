// Pictures in host memory, and places within them. Pixels count from the top left.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace wavetank {

struct ImageSize {
    int width = 0;
    int height = 0;

    float aspect() const { return static_cast<float>(width) / static_cast<float>(height); }
    bool operator==(const ImageSize&) const = default;
};

struct PixelRect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    ImageSize size() const { return {width, height}; }
};

/// sRGB bytes, three a pixel, the top row first.
struct Image {
    ImageSize size;
    std::vector<std::uint8_t> rgb;
    std::vector<std::uint8_t> alpha;  ///< empty if it is opaque; otherwise `rgb` is the picture over black

    const std::uint8_t* at(int x, int y) const { return &rgb[3 * (static_cast<std::size_t>(y) * size.width + x)]; }
};

/// Four bytes a pixel, with the colours divided by their alpha, as PNG has them.
inline std::vector<std::uint8_t> straight_rgba(const Image& image) {
    std::vector<std::uint8_t> rgba;
    rgba.reserve(4 * image.alpha.size());
    for (std::size_t i = 0; i < image.alpha.size(); ++i) {
        const int alpha = image.alpha[i];
        for (std::size_t k = 3 * i; k < 3 * i + 3; ++k)
            rgba.push_back(static_cast<std::uint8_t>(alpha == 0 ? 0 : std::min(255 * image.rgb[k] / alpha, 255)));
        rgba.push_back(image.alpha[i]);
    }
    return rgba;
}

}  // namespace wavetank
