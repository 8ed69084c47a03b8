// Counter-based random numbers: the same arguments give the same number on any thread and back end.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

WT_KERNEL std::uint32_t scramble(std::uint32_t bits) {
    bits = (bits ^ (bits >> 16U)) * 0x85EBCA6BU;
    bits = (bits ^ (bits >> 13U)) * 0xC2B2AE35U;
    return bits ^ (bits >> 16U);
}

/// Uniform in [0, 1).
WT_KERNEL float random_unit(std::uint32_t seed, std::uint32_t item, std::uint32_t draw) {
    const std::uint32_t bits = scramble(scramble(scramble(seed + 0x9E3779B9U) ^ item) + draw);
    return static_cast<float>(bits >> 8U) * (1.0F / 16777216.0F);
}

/// Uniform in the cube from -1 to 1.
WT_KERNEL Vec4 random_in_cube(std::uint32_t seed, std::uint32_t item) {
    return 2.0F * Vec4(random_unit(seed, item, 0), random_unit(seed, item, 1), random_unit(seed, item, 2)) -
           Vec4(1, 1, 1);
}

}  // namespace wavetank
