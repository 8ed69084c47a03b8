// The neighbour search.
#pragma once

#include "sim/compute/cpu/pair_lists.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/compute/sort.hpp"

namespace wavetank {

class Neighbours {
public:
    explicit Neighbours(Backend backend, const Period& period = {})
        : keys_(backend), sort_(backend), heads_(backend), codes_(backend), pairs_{.period = period} {}

    /// Orders points by cell; a point with no volume goes last. Returns the old index for each new place.
    /// `bounds` need not hold every point. `reach` is in spacings.
    View<const Index> sort(const Buffer<Vec4>& position, View<const float> volume, const Bounds& bounds,
                           const SmoothingKernel& kernel, float reach);
    /// Finds the pairs of the points, now in that order, and writes each one's sum of V_j W_ij, itself included.
    /// `unit_volumes` promises that every volume is 1.
    void find_pairs(const Buffer<Vec4>& position, View<const float> volume, bool unit_volumes, View<float> density);

    const Pairs& pairs() const { return pairs_; }
    const Grid& grid() const { return pairs_.grid; }

private:
    Buffer<Index> keys_;
    BucketSort sort_;
    cpu::PairLists lists_;
    Buffer<PairHead> heads_;
    Buffer<std::uint16_t> codes_;
    Pairs pairs_;
    Bounds bounds_;
};

}  // namespace wavetank
