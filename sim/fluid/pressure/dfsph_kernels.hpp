// What DFSPH adds to the shared pressure equation.
#pragma once

#include "sim/compute/pairs.hpp"

namespace wavetank {

/// The equation is first order in the step, and so misses that particles which slide past each other come closer or
/// part. This adds the rest of the change in their density to the source.
struct AddSlidingCompression {
    static constexpr bool hot = true;
    /// More comes from a collision that the pressure will prevent, and would throw a drop back.
    static constexpr float most_added = 0.01F;
    Pairs pairs;
    View<const float> density;
    View<const Vec4> velocity;
    View<float> source;
    float dt;

    WT_KERNEL void operator()(auto i) const {
        const auto others = pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto move = dt * (velocity[pair.i] - velocity[pair.j]);
            return pair.moved(move).weight() - dot(move, pair.gradient());
        });
        source[i] = source[i] +
                    clamp(pairs.volume[i] * pairs.kernel.spline(0.0F) + others - density[i], -most_added, most_added);
    }
};
WT_FOR_EACH(AddSlidingCompression);

}  // namespace wavetank
