// Pictures in host memory, and places within them. Pixels count from the top left.
#pragma once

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

    const std::uint8_t* at(int x, int y) const { return &rgb[3 * (static_cast<std::size_t>(y) * size.width + x)]; }
};

}  // namespace wavetank
