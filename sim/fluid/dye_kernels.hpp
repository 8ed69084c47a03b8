#pragma once

#include "sim/compute/kernel.hpp"
#include "sim/compute/pose.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// Colours the fluid within `radius` of a box: a box itself, or a ball if it has no size.
struct PaintDye {
    ParticleViews particles;
    Pose pose;
    Vec4 half_size;
    Vec4 axes;  ///< 1 along those that count
    float radius;
    std::uint32_t color;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 beyond = axes * max(abs(pose.to_local(particles.position[i])) - half_size, Vec4());
        if (length(beyond) <= radius && particles.matter[i].is_fluid()) particles.matter[i].color = color;
    }
};
WT_FOR_EACH(PaintDye);

}  // namespace wavetank
