// What a boundary method's field gives at a point.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

/// A wall's share of a particle's density.
struct WallShare {
    Vec4 gradient;      ///< of the density, in the body's frame
    float density = 0;  ///< gamma, over the rest density

    WT_KERNEL void operator+=(const WallShare& other) {
        gradient += other.gradient;
        density += other.density;
    }
};

WT_KERNEL WallShare operator*(float scale, const WallShare& share) {
    return {.gradient = scale * share.gradient, .density = scale * share.density};
}

}  // namespace wavetank
