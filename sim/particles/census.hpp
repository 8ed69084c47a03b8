#pragma once

#include "sim/compute/pose.hpp"

namespace wavetank {

/// Totals over the particles that remain.
struct Census {
    Bounds bounds;
    Vec4 sums;  ///< over the fluid: kinetic energy, potential energy, pressure over density, speed^8
    float speed_squared = 0;
    float coldest = 1e30F;
    float hottest = -1e30F;
    float lightest = 1e30F;  ///< rest density
    float heaviest = 0;
    Index fluid = 0;
    Index solid = 0;

    WT_KERNEL void operator+=(const Census& other) {
        bounds.include(other.bounds);
        sums += other.sums;
        speed_squared = max(speed_squared, other.speed_squared);
        coldest = min(coldest, other.coldest);
        hottest = max(hottest, other.hottest);
        lightest = min(lightest, other.lightest);
        heaviest = max(heaviest, other.heaviest);
        fluid += other.fluid;
        solid += other.solid;
    }
};

}  // namespace wavetank
