#pragma once

#include "sim/compute/pairs.hpp"

namespace wavetank {

struct CellKeys {
    GridLayout layout;
    View<const Vec4> position;
    View<Index> keys;

    WT_KERNEL void operator()(Index i) const {
        keys[i] = position[i].w > 0 ? layout.key(layout.cell_of(position[i])) : layout.cell_count();
    }
};
WT_FOR_EACH(CellKeys);

/// The GPU's search. The CPU has its own, on vectors, in cpu/pair_lists.cpp.
struct ListNeighbours {
    Pairs pairs;
    View<Index> counts;
    View<Index> indices;
    View<float> density;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 centre = pairs.position[i];
        Index count = 0;
        float sum = centre.w * spline(0);
        pairs.search(i, [&](Index j) {
            if (count < pairs.capacity) indices[count * counts.size + i] = j;
            ++count;
            sum += pairs.position[j].w * spline(length(centre - pairs.position[j]) * pairs.inverse_spacing);
        });
        counts[i] = count;
        density[i] = sum;
    }
};
WT_FOR_EACH(ListNeighbours);

}  // namespace wavetank
