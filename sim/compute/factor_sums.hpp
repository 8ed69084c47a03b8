// Sums of each pair's stored factor times a value of the neighbour, for a batch of particles.
// Only the CPU stores factors, so callers are templates of the batch, which the GPU never instantiates.
#pragma once

#include "sim/compute/batch.hpp"
#include "sim/compute/pairs.hpp"

namespace wavetank {

#ifndef __CUDACC__
WT_KERNEL VectorLanes factor_sums(const Pairs& pairs, EightItems at, View<const Vec4> values) {
    Vec4::Lanes sums[lane_count];  // NOLINT(modernize-avoid-c-arrays)
    for (int lane = 0; lane < lane_count; ++lane) sums[lane] = pairs.factor_sum(at.first + lane, values).lanes;
    return load_vectors([&](int lane) WT_INLINE { return Vec4(sums[lane]); });
}

/// Calls `visit(i, sum)` for each particle, where a value is a struct of two Vec4.
template <class Wide, class Visit>
WT_KERNEL void for_each_factor_sum(const Pairs& pairs, EightItems at, View<const Wide> values, Visit visit) {
    Lanes::Values sums[lane_count];  // NOLINT(modernize-avoid-c-arrays)
    for (int k = 0; k < lane_count; ++k) sums[k] = pairs.wide_factor_sum(at.first + k, values).values;
    for (int k = 0; k < lane_count; ++k) visit(at.first + k, Wide{Lanes(sums[k]).low(), Lanes(sums[k]).high()});
}
#endif

}  // namespace wavetank
