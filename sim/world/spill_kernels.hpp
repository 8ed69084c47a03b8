#pragma once

#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// Fluid, and what has frozen of it.
struct DropSpilt {
    ParticleViews particles;
    Vec4 down;
    float depth;

    WT_KERNEL void operator()(Index i) const {
        if (dot(particles.position[i], down) > depth && particles.matter[i].node < 0) particles.remove(i);
    }
};
WT_FOR_EACH(DropSpilt);

}  // namespace wavetank
