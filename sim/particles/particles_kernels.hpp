#pragma once

#include "sim/particles/particle_views.hpp"

namespace wavetank {

template <class T>
struct Reorder {
    View<const Index> order;
    View<const T> from;
    View<T> to;

    WT_KERNEL void operator()(Index i) const { to[i] = from[order[i]]; }
};
WT_FOR_EACH(Reorder<Vec4>);
WT_FOR_EACH(Reorder<Matter>);
WT_FOR_EACH(Reorder<float>);

struct Recolor {
    View<const Substance> substances;
    View<Matter> matter;

    WT_KERNEL void operator()(Index i) const { matter[i].color = substances[matter[i].substance].color; }
};
WT_FOR_EACH(Recolor);

}  // namespace wavetank
