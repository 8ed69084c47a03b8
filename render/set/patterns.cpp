// What the ground and the walls of each set are made of. Places count in tiles.
#include "render/set/noise.hpp"
#include "render/set/set.hpp"

namespace wavetank {
namespace {

using noise::mix;
using noise::smooth_step;

constexpr int tiles = SetLayout::pattern_tiles;

/// A pixel of the pattern.
struct Spot {
    float x, y;
    float width;

    /// How much of the pixel a line covers, of those at whole numbers of `place`, which is `scale` times x or y.
    float on_line(float place, float scale, float line_width) const {
        const float gap = std::abs(place - std::floor(place + 0.5F)) / scale;
        return clamp((0.5F * line_width - gap) / width + 0.5F, 0.0F, min(line_width / width, 1.0F));
    }
    float on_grid(float scale, float line_width) const {
        return max(on_line(scale * x, scale, line_width), on_line(scale * y, scale, line_width));
    }
    /// Smooth noise with `cells` to a tile.
    float mottle(int cells) const {
        return noise::smooth(x * static_cast<float>(cells), y * static_cast<float>(cells), cells * tiles);
    }
    float of_square(int to_a_tile) const {
        const auto scale = static_cast<float>(to_a_tile);
        return noise::of_cell(floor_to_int(scale * x), floor_to_int(scale * y), to_a_tile * tiles);
    }
};

Vec4 chequers(const Spot& spot, Vec4 mean) {
    const bool pale = (floor_to_int(spot.x) + floor_to_int(spot.y)) % 2 == 0;
    return (pale ? 1.15F : 0.85F) * mean;
}

Vec4 mosaic(const Spot& spot, Vec4 mean) {
    const float shade = spot.of_square(2);
    const Vec4 glaze = mean * mix(Vec4(0.62F, 0.85F, 0.98F), Vec4(1.25F, 1.1F, 1.02F), std::sqrt(shade));
    return mix(glaze, Vec4(0.80F, 0.82F, 0.80F), spot.on_grid(2, 0.045F));
}

/// Strips of beech, glued side by side.
Vec4 worktop(const Spot& spot, Vec4 mean) {
    const int strip = floor_to_int(2 * spot.y);
    const float along = spot.x + 7 * noise::of_cell(strip, 0);
    const float wander = 0.1F * noise::smooth(along, 4 * spot.y, tiles);
    const float grain = noise::smooth(along, 48 * (spot.y + wander), tiles);
    const float shade = 0.72F + 0.3F * noise::of_cell(strip, 1) + 0.26F * grain;
    return mean * Vec4(shade, shade * std::sqrt(shade), shade * shade) *
           (1 - 0.4F * spot.on_line(2 * spot.y, 2, 0.012F));
}

/// Ripples, with the gentle side towards the light.
Vec4 sand(const Spot& spot, Vec4 mean) {
    const float phase = 2 * spot.y + 0.5F * spot.x + 1.1F * spot.mottle(1) + 0.25F * spot.mottle(3);
    const float ripple = std::sin(2 * pi * phase) + 0.4F * std::sin(4 * pi * phase);
    return mean * (0.82F + 0.17F * ripple + 0.36F * spot.mottle(48));
}

Vec4 ground_at(Backdrop backdrop, const Spot& spot, Vec4 mean) {
    switch (backdrop) {
        case Backdrop::studio: return chequers(spot, mean);
        case Backdrop::pool: return mosaic(spot, mean);
        case Backdrop::lab: return worktop(spot, mean);
        case Backdrop::shore: return sand(spot, mean);
        default: return mean * (1 + (backdrop == Backdrop::dark ? 1.2F : -0.35F) * spot.on_grid(1, 0.018F));
    }
}

float wall_at(Backdrop backdrop, const Spot& spot) {
    if (backdrop == Backdrop::pool) return mix(0.5F + 0.3F * spot.of_square(2), 1.0F, spot.on_grid(2, 0.045F));
    if (backdrop != Backdrop::lab) return 1;
    // Tiles twice as wide as high, laid like bricks.
    const float stagger = 0.5F * static_cast<float>(floor_to_int(spot.y) % 2);
    const float joint = max(spot.on_line(spot.y, 1, 0.04F), spot.on_line(0.5F * spot.x + stagger, 0.5F, 0.04F));
    return mix(0.95F, 0.35F, joint);
}

}  // namespace

std::vector<Vec4> set_pattern(Backdrop backdrop, int side) {
    const Vec4 mean = palette_of(backdrop).ground;
    const float width = tiles / static_cast<float>(side);
    std::vector<Vec4> pixels;
    pixels.reserve(static_cast<std::size_t>(side) * side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const Spot spot{(static_cast<float>(x) + 0.5F) * width, (static_cast<float>(y) + 0.5F) * width, width};
            pixels.push_back(
                square_root(min(with_w(ground_at(backdrop, spot, mean), wall_at(backdrop, spot)), splat(1))));
        }
    }
    return pixels;
}

}  // namespace wavetank
