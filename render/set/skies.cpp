// What surrounds each set. Water shows its shape by what it mirrors, so each has bright things with sharp borders.
#include "render/set/noise.hpp"
#include "render/set/set.hpp"

namespace wavetank {
namespace {

using noise::mix;
using noise::smooth_step;

Vec4 towards(float yaw, float pitch) {
    constexpr float degree = pi / 180;
    const float level = std::cos(pitch * degree);
    return {level * std::sin(yaw * degree), std::sin(pitch * degree), level * std::cos(yaw * degree)};
}

/// A glowing rectangle that faces the stage. Its half sides are tangents.
class Lamp {
public:
    Lamp(Vec4 middle, float half_width, float half_height, Vec4 light) : middle_(middle), light_(light) {
        const Vec4 across = normalized(cross(middle, {1e-3F, 1, 0}));
        across_ = across / half_width;
        upward_ = cross(across, middle) / half_height;
    }

    Vec4 seen_along(Vec4 direction) const {
        const float ahead = dot(direction, middle_);
        if (ahead < 0.3F) return {};
        const float x = std::abs(dot(direction, across_)) / ahead, y = std::abs(dot(direction, upward_)) / ahead;
        // The cloth of a soft box is brightest in front of the bulb.
        return smooth_step(1, 0.88F, x) * smooth_step(1, 0.88F, y) * (1 - 0.25F * (x * x + y * y)) * light_;
    }

private:
    Vec4 middle_, light_, across_, upward_;
};

std::vector<Lamp> lamps_of(Backdrop backdrop, Vec4 sun) {
    const Vec4 warm(1, 0.96F, 0.9F), cool(0.88F, 0.95F, 1);
    switch (backdrop) {
        case Backdrop::studio:
        case Backdrop::dark:
            return {{sun, 0.32F, 0.32F, 9 * warm},
                    {towards(200, 44), 0.75F, 0.22F, 7 * cool},
                    {towards(108, 16), 0.09F, 0.42F, 9 * cool},
                    {towards(-78, 14), 0.09F, 0.42F, 9 * warm},
                    {towards(55, 40), 0.25F, 0.2F, 3 * cool}};
        case Backdrop::lab: {
            std::vector<Lamp> lamps{{sun, 0.3F, 0.12F, 10 * warm}};
            for (const float yaw : {20.0F, 110.0F, 200.0F})
                lamps.emplace_back(towards(yaw, 55), 0.5F, 0.07F, 10 * cool);
            for (const float yaw : {-100.0F, -86.0F, -72.0F})
                lamps.emplace_back(towards(yaw, 22), 0.11F, 0.28F, 6 * cool);
            return lamps;
        }
        case Backdrop::white: return {{towards(-78, 14), 0.1F, 0.4F, 6 * warm}};
        default: return {};
    }
}

struct OpenSky {
    Vec4 zenith;
    Vec4 cloud;
};

Vec4 under_clouds(const OpenSky& sky, const Palette& palette, Vec4 direction, Vec4 sun) {
    const float height = direction.y;
    const Vec4 clear = mix(palette.horizon, sky.zenith, smooth_step(0, 0.45F, height));
    const Vec4 overhead = direction * (1.9F / (height + 0.35F));
    const float cloud = smooth_step(0.48F, 0.7F, noise::layered(overhead.x + 11, overhead.z + 11, 4));
    const float glow = cube(square(square(max(dot(direction, sun), 0.0F))));
    return mix(clear, sky.cloud, cloud * smooth_step(0.1F, 0.4F, height)) +
           3 * glow * smooth_step(0, 0.2F, height) * palette.sun;
}

/// A band of afterglow under long clouds, above a strip of sea.
Vec4 at_dusk(const Palette& palette, Vec4 direction, Vec4 sun) {
    constexpr float sea_top = 0.012F;
    const float height = direction.y;
    const float sunward = 0.5F + 0.5F * dot(direction, normalized(sun * Vec4(1, 0, 1)));
    const Vec4 afterglow = mix(Vec4(1.1F, 0.50F, 0.28F), Vec4(3.4F, 1.5F, 0.35F), cube(sunward));
    Vec4 light = mix(Vec4(0.34F, 0.24F, 0.40F), Vec4(0.07F, 0.13F, 0.34F), smooth_step(0.15F, 0.7F, height));
    light = mix(light, afterglow, std::exp(-6 * height));
    const Vec4 overhead = direction / (height + 0.12F);
    const float cloud = smooth_step(0.52F, 0.72F, noise::layered(0.9F * overhead.x + 31, 2.2F * overhead.z + 40, 4));
    light = mix(light, mix(Vec4(1.7F, 0.7F, 0.5F), Vec4(3.2F, 1.6F, 0.7F), sunward), 0.8F * cloud);
    return mix(palette.horizon, light, smooth_step(0, sea_top, height));
}

/// Above the horizon, and without lamps.
Vec4 sky_light(Backdrop backdrop, const Palette& palette, Vec4 direction, Vec4 sun) {
    switch (backdrop) {
        case Backdrop::day: return under_clouds({{0.30F, 0.58F, 1}, {2.3F, 2.3F, 2.3F}}, palette, direction, sun);
        case Backdrop::dusk:
            return under_clouds({{0.12F, 0.18F, 0.42F}, {2.4F, 1.35F, 0.75F}}, palette, direction, sun);
        case Backdrop::pool: return under_clouds({{0.16F, 0.40F, 0.95F}, {3.2F, 3.1F, 3}}, palette, direction, sun);
        case Backdrop::shore: return at_dusk(palette, direction, sun);
        case Backdrop::studio:
            return mix(palette.horizon, Vec4(0.55F, 0.6F, 0.68F), smooth_step(0.08F, 0.75F, direction.y));
        default: return palette.horizon;
    }
}

}  // namespace

Panorama generated_sky(Backdrop backdrop, Vec4 sun, int height) {
    const Palette palette = palette_of(backdrop);
    const std::vector<Lamp> lamps = lamps_of(backdrop, sun);
    Panorama panorama{{2 * height, height}, {}};
    const float step = pi / static_cast<float>(height);
    std::vector<Vec4> headings;
    for (int x = 0; x < 2 * height; ++x) {
        const float turn = (static_cast<float>(x) + 0.5F) * step - pi;
        headings.emplace_back(std::sin(turn), 0, -std::cos(turn));
    }
    panorama.light.reserve(headings.size() * height);
    for (int y = 0; y < height; ++y) {
        const float from_zenith = (static_cast<float>(y) + 0.5F) * step;
        const float level = std::sin(from_zenith), up = std::cos(from_zenith);
        for (const Vec4 heading : headings) {
            const Vec4 direction = level * heading + Vec4(0, up, 0);
            Vec4 light = palette.horizon;
            if (up > 0) {
                light = sky_light(backdrop, palette, direction, sun);
                for (const Lamp& lamp : lamps) light += lamp.seen_along(direction);
            }
            panorama.light.push_back(with_w(light, 1));
        }
    }
    return panorama;
}

}  // namespace wavetank
