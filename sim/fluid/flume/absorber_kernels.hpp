#pragma once

#include "sim/compute/kernel.hpp"
#include "sim/compute/pose.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// An absorber's box. Along each of its axes, the water beyond one face or both may send waves in.
struct AbsorberView {
    Pose pose;
    Vec4 half_size;
    Vec4 rise_from_low;  ///< one over the length of the ramp that starts at each low face; 0 if none does
    Vec4 rise_from_high;

    /// From 0 at the faces that waves enter by, to 1 where they have gone furthest. It is 0 outside.
    WT_KERNEL float penetration(Vec4 position) const {
        const Vec4 local = pose.to_local(position);
        if (max3(abs(local) - half_size) > 0) return 0;
        float least = 1;
        for (int axis = 0; axis < 3; ++axis) {
            if (rise_from_low[axis] > 0) least = min(least, (half_size[axis] + local[axis]) * rise_from_low[axis]);
            if (rise_from_high[axis] > 0) least = min(least, (half_size[axis] - local[axis]) * rise_from_high[axis]);
        }
        return least;
    }
};

/// dv/dt = -sigma (v - current), with sigma = rate penetration^2. It acts on the velocity that the step began with:
/// `velocity` has the step's gravity in it, and water that lost some of its weight would rise in the box.
struct Absorb {
    ParticleViews particles;
    View<Vec4> velocity;
    AbsorberView box;
    Vec4 current;
    float rate;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const float penetration = box.penetration(particles.position[i]);
        if (penetration <= 0 || !particles.matter[i].is_fluid()) return;
        velocity[i] -= (1 - expf(-rate * square(penetration) * dt)) * (particles.velocity[i] - current);
    }
};
WT_FOR_EACH(Absorb);

}  // namespace wavetank
