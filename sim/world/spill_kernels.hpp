#pragma once

#include "sim/particles/particle_views.hpp"

namespace wavetank {

struct DropSpilt {
    ParticleViews particles;
    Vec4 down;
    float depth;

    WT_KERNEL void operator()(Index i) const {
        if (dot(particles.position[i], down) > depth && particles.matter[i].is_fluid()) particles.remove(i);
    }
};
WT_FOR_EACH(DropSpilt);

}  // namespace wavetank
