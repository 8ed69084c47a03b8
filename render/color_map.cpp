#include "render/color_map.hpp"

#include <array>

namespace wavetank {
namespace {

/// Lightness, chroma and hue in degrees of Oklab (Ottosson 2020), at equal steps along the map.
using Stops = std::array<std::array<float, 3>, 5>;

constexpr Stops ocean{
    {{0.36F, 0.13F, 264}, {0.51F, 0.14F, 252}, {0.66F, 0.125F, 232}, {0.81F, 0.1F, 210}, {0.96F, 0.025F, 190}}};
constexpr Stops viridian{
    {{0.32F, 0.12F, 300}, {0.47F, 0.1F, 255}, {0.62F, 0.1F, 195}, {0.77F, 0.16F, 148}, {0.92F, 0.16F, 103}}};
constexpr Stops ember{
    {{0.26F, 0.09F, 285}, {0.43F, 0.16F, 322}, {0.6F, 0.18F, 372}, {0.77F, 0.145F, 417}, {0.94F, 0.1F, 460}}};
constexpr Stops cool_warm{
    {{0.48F, 0.15F, 260}, {0.71F, 0.1F, 245}, {0.94F, 0, 245}, {0.71F, 0.12F, 42}, {0.48F, 0.17F, 27}}};
constexpr Stops grey{{{0.24F, 0, 0}, {0.42F, 0, 0}, {0.6F, 0, 0}, {0.78F, 0, 0}, {0.96F, 0, 0}}};

const Stops& stops_of(ColorMap map) {
    switch (map) {
        case ColorMap::viridian: return viridian;
        case ColorMap::ember: return ember;
        case ColorMap::cool_warm: return cool_warm;
        case ColorMap::grey: return grey;
        default: return ocean;
    }
}

Vec4 oklab(const std::array<float, 3>& stop) {
    return {stop[0], stop[1] * std::cos(stop[2] * pi / 180), stop[1] * std::sin(stop[2] * pi / 180)};
}

float encoded(float linear) {
    const float light = clamp(linear, 0.0F, 1.0F);
    return light < 0.0031308F ? 12.92F * light : 1.055F * std::pow(light, 1 / 2.4F) - 0.055F;
}

}  // namespace

Vec4 map_color(ColorMap map, float fraction) {
    const Stops& stops = stops_of(map);
    const float place = 4 * clamp(fraction, 0.0F, 1.0F);
    const int below = min(static_cast<int>(place), 3);
    const float share = place - static_cast<float>(below);
    const Vec4 lab = (1 - share) * oklab(stops[below]) + share * oklab(stops[below + 1]);
    const Vec4 cones(cube(dot(lab, {1, 0.396338F, 0.215804F})), cube(dot(lab, {1, -0.105561F, -0.063854F})),
                     cube(dot(lab, {1, -0.089484F, -1.291486F})));
    return {encoded(dot(cones, {4.076742F, -3.307712F, 0.230970F})),
            encoded(dot(cones, {-1.268438F, 2.609757F, -0.341319F})),
            encoded(dot(cones, {-0.004196F, -0.703419F, 1.707615F})), 1};
}

ColorMap color_map_of(const RenderDef& look) {
    if (look.color_map != ColorMap::automatic) return look.color_map;
    switch (look.color) {
        case ColorBy::stress:
        case ColorBy::pressure: return ColorMap::viridian;
        case ColorBy::density: return ColorMap::cool_warm;
        case ColorBy::vorticity:
        case ColorBy::temperature: return ColorMap::ember;
        default: return ColorMap::ocean;
    }
}

}  // namespace wavetank
