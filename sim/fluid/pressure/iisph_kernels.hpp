#pragma once

#include "sim/compute/pairs.hpp"

namespace wavetank {

/// A shifted particle takes the velocity of the place that it is shifted to (Cornelis et al. 2019).
struct ResampleVelocity {
    Pairs pairs;
    View<const Vec4> velocity;
    View<const Vec4> motion;
    View<Vec4> result;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 shift = dt * (motion[i] - velocity[i]);
        const Vec4 change = pairs.sum(
            i, [&](const Pair& pair) { return (velocity[pair.j] - velocity[i]) * dot(shift, pair.gradient()); });
        result[i] = velocity[i] + xyz(change);
    }
};
WT_FOR_EACH(ResampleVelocity);

}  // namespace wavetank
