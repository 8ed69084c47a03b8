#pragma once

#include "sim/fluid/particle_views.hpp"

namespace wavetank {

struct Reorder {
    View<const Index> order;
    ParticleViews from;
    ParticleViews to;

    WT_KERNEL void operator()(Index i) const {
        const Index old = order[i];
        to.position[i] = from.position[old];
        to.velocity[i] = from.velocity[old];
        to.travel[i] = from.travel[old];
        to.kick[i] = from.kick[old];
        to.matter[i] = from.matter[old];
        to.pressure[i] = from.pressure[old];
    }
};
WT_FOR_EACH(Reorder);

struct Recolor {
    View<const Substance> substances;
    View<Matter> matter;

    WT_KERNEL void operator()(Index i) const { matter[i].color = substances[matter[i].substance].color; }
};
WT_FOR_EACH(Recolor);

}  // namespace wavetank
