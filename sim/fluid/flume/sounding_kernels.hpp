// Measures how deep the water stands across a tank.
#pragma once

#include "sim/compute/kernel.hpp"
#include "sim/compute/pose.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// Water that is evenly deep has its centroid half way up. A mean over all of it is far steadier than its top particle.
struct Sounding {
    float weight = 0;
    float height = 0;  ///< summed with those weights, as is the speed
    float speed = 0;
    float lowest = 1e30F;

    WT_KERNEL void operator+=(const Sounding& other) {
        weight += other.weight;
        height += other.height;
        speed += other.speed;
        lowest = min(lowest, other.lowest);
    }
    WT_KERNEL bool is_wet() const { return weight > 0; }
    WT_KERNEL float bed(float spacing) const { return lowest - 0.5F * spacing; }
    WT_KERNEL float depth(float spacing) const { return is_wet() ? 2 * (height / weight - bed(spacing)) : 0; }
};

/// Over the fluid in a slice of `tank` across `along`. Weights fall to zero at its faces, so that the result does not
/// jump as particles come and go.
struct TakeSounding {
    using Result = Sounding;
    ParticleViews particles;
    Bounds tank;
    Vec4 along;
    Vec4 up;
    float middle;  ///< of the slice, along `along`
    float half_length;

    WT_KERNEL Sounding operator()(Index i) const {
        const Vec4 position = particles.position[i];
        const float weight = 1 - fabsf(dot(position, along) - middle) / half_length;
        if (weight <= 0 || !tank.contains(position) || !particles.matter[i].is_fluid()) return {};
        const float height = dot(position, up);
        return {weight, weight * height, weight * dot(particles.velocity[i], along), height};
    }
};
WT_REDUCE(TakeSounding);

}  // namespace wavetank
