// Repeatable noise for generated pictures. With a `period`, it repeats after that many cells each way.
#pragma once

#include <cmath>
#include <cstdint>

#include "sim/compute/vec.hpp"

namespace wavetank::noise {

inline constexpr int endless = 1 << 16;

inline float smooth_step(float from, float to, float x) {
    const float t = clamp((x - from) / (to - from), 0.0F, 1.0F);
    return t * t * (3 - 2 * t);
}

template <class T>
T mix(T a, T b, float share) {
    return a + share * (b - a);
}

/// From 0 to 1, and unrelated from cell to cell.
inline float of_cell(int x, int y, int period = endless, int seed = 0) {
    const auto wrapped = [period](int k) { return static_cast<std::uint32_t>((k + 64 * period) % period); };
    std::uint32_t bits = wrapped(x) * 0x9E3779B1U + wrapped(y) * 0x85EBCA77U + (seed + 1U) * 0xC2B2AE3DU;
    bits = (bits ^ (bits >> 15U)) * 0x2C1B3C6DU;
    bits = (bits ^ (bits >> 12U)) * 0x297A2D39U;
    return static_cast<float>(bits >> 8U) / (1 << 24);
}

inline float smooth(float x, float y, int period = endless) {
    const int i = floor_to_int(x), j = floor_to_int(y);
    const float across = smooth_step(0, 1, x - static_cast<float>(i));
    return mix(mix(of_cell(i, j, period), of_cell(i + 1, j, period), across),
               mix(of_cell(i, j + 1, period), of_cell(i + 1, j + 1, period), across),
               smooth_step(0, 1, y - static_cast<float>(j)));
}

/// Octaves of `smooth`, with a mean of about a half.
inline float layered(float x, float y, int octaves) {
    float sum = 0, weight = 0.53F;
    for (int octave = 0; octave < octaves; ++octave, weight *= 0.5F) {
        sum += weight * smooth(x, y);
        const float turned_x = 1.6F * x - 1.2F * y + 5;
        y = 1.2F * x + 1.6F * y + 5;
        x = turned_x;
    }
    return sum;
}

/// The distances to the nearest and the second nearest of some points, one to a cell (Worley 1996).
struct Nearest {
    float first = 9;
    float second = 9;
};

inline Nearest nearest_points(float x, float y, int period) {
    Nearest nearest;
    for (int k = 0; k < 9; ++k) {
        const int i = floor_to_int(x) + k % 3 - 1, j = floor_to_int(y) + k / 3 - 1;
        const float distance = std::sqrt(square(static_cast<float>(i) + of_cell(i, j, period, 1) - x) +
                                         square(static_cast<float>(j) + of_cell(i, j, period, 2) - y));
        nearest = {min(nearest.first, distance), min(nearest.second, max(nearest.first, distance))};
    }
    return nearest;
}

}  // namespace wavetank::noise
