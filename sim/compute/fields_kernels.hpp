#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

template <class T>
struct Reorder {
    static constexpr Index items_per_task = 4096;
    View<const Index> order;
    View<const T> from;
    View<T> to;

    WT_KERNEL void operator()(Index i) const { to[i] = from[order[i]]; }
};
WT_FOR_EACH(Reorder<float>);
WT_FOR_EACH(Reorder<Vec4>);
WT_FOR_EACH(Reorder<Index>);
WT_FOR_EACH(Reorder<std::uint32_t>);
WT_FOR_EACH(Reorder<std::uint16_t>);
WT_FOR_EACH(Reorder<std::uint8_t>);

}  // namespace wavetank
