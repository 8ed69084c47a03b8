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

    WT_KERNEL void operator()(Index i) const {
        const VectorLanes own = in_all_lanes(velocity[i]);
        const float others = pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
            const VectorLanes move = dt * (own - near.gather(velocity));
            const VectorLanes offset = near.offset + move;
            return near.volume * spline(square_root(dot(offset, offset)) * near.inverse_spacing) -
                   near.factor * dot(move, near.offset);
        });
        source[i] += clamp(pairs.position[i].w * spline(0) + others - density[i], -most_added, most_added);
    }
};
WT_FOR_EACH(AddSlidingCompression);

}  // namespace wavetank
