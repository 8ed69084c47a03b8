#pragma once

#include "sim/compute/atomic.hpp"

namespace wavetank {

struct CountKeys {
    View<const Index> keys;
    View<Index> counts;
    View<Index> identity;

    WT_KERNEL void operator()(Index i) const {
        atomic_add(counts[keys[i]], 1);
        identity[i] = i;
    }
};
WT_FOR_EACH(CountKeys);

}  // namespace wavetank
