#pragma once

#include "sim/compute/pairs.hpp"

namespace wavetank {

struct CellKeys {
    GridLayout layout;
    View<const Vec4> position;
    View<const float> volume;
    View<Index> keys;

    WT_KERNEL void operator()(Index i) const {
        keys[i] = volume[i] > 0 ? layout.key(layout.cell_of(position[i])) : layout.cell_count();
    }
};
WT_FOR_EACH(CellKeys);

/// The GPU's search. The CPU has its own, on vectors, in cpu/pair_lists.cpp.
struct ListNeighbours {
    Pairs pairs;
    View<PairHead> heads;
    View<std::uint16_t> codes;
    View<float> density;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 centre = pairs.position[i];
        constexpr Index span = 1 << PairHead::offset_bits;
        PairHead head;
        int slab = -1;
        Index start = 0;
        float sum = pairs.volume[i] * pairs.kernel.spline(0.0F);
        pairs.search(i, [&](Index j) {
            if (slab < 0 || j < start || j - start >= span) {
                start = j;
                ++slab;
                head.first = slab == 0 ? j : head.first;
                head.second = slab == 1 ? j : head.second;
                head.third = slab == 2 ? j : head.third;
            }
            if (head.count < pairs.capacity)
                codes[pairs.code_place(i, head.count)] = static_cast<std::uint16_t>(slab * span + j - start);
            ++head.count;
            sum += pairs.volume_of(j) *
                   pairs.kernel.spline(length(pairs.between(centre, pairs.position[j])) * pairs.kernel.inverse_spacing);
        });
        if (slab > 2) head.count = pairs.capacity + 1;
        heads[i] = head;
        density[i] = sum;
    }
};
WT_FOR_EACH(ListNeighbours);

}  // namespace wavetank
