// A kernel whose call takes `auto i` is written for one item. The CPU also calls it with eight items that follow each
// other; `values[i]` then reads or writes a lane for each, and the same formula serves them all.
#pragma once

#include "sim/compute/tensor.hpp"

namespace wavetank {

/// A hint to the CPU; `i` may lie past the end.
template <class T>
WT_KERNEL void prefetch([[maybe_unused]] View<T> values, [[maybe_unused]] Index i) {
#ifndef __CUDACC__
    __builtin_prefetch(values.data + i);
#endif
}

/// For the part of a formula that cannot be written for several items at once. `value(Index)` is a float or a Vec4.
template <class Value>
WT_KERNEL auto item_by_item(Index i, Value value) {
    return value(i);
}

#ifndef __CUDACC__
struct EightItems {
    Index first;

    /// Reads as the values that it stands for, and stores what is assigned to it.
    template <class Value, class Stored>
    struct Place : Value {
        Stored* start;

        // NOLINTNEXTLINE(misc-unconventional-assign-operator)
        WT_KERNEL void operator=(const Value& value) const { store(value, start); }
    };

    template <class T>
    WT_KERNEL auto of(View<T> values) const {
        const auto value = load(&values[first]);
        if constexpr (std::is_const_v<T>) {
            return value;
        } else {
            return Place<std::remove_const_t<decltype(value)>, T>{value, &values[first]};
        }
    }

    WT_KERNEL static Lanes load(const float* start) { return lanes_at(start); }
    WT_KERNEL static VectorLanes load(const Vec4* start, int stride = 1) {
        return load_vectors([=](int lane) WT_INLINE { return start[stride * lane]; });
    }
    WT_KERNEL static Symmetric<VectorLanes> load(const Symmetric<Vec4>* start) {
        return {load(&start->diagonal, 2), load(&start->shear, 2)};
    }

    WT_KERNEL static void store(const Lanes& value, float* start) { store_lanes(value, start); }
    WT_KERNEL static void store(const VectorLanes& value, Vec4* start, int stride = 1) {
        const VectorLanes rows = transposed(value.x, value.y, value.z, value.w);
        const auto store_two = [=](int k, const Lanes& two) WT_INLINE {
            start[stride * k].lanes = two.low().lanes;
            start[stride * (k + 4)].lanes = two.high().lanes;
        };
        store_two(0, rows.x);
        store_two(1, rows.y);
        store_two(2, rows.z);
        store_two(3, rows.w);
    }
    WT_KERNEL static void store(const Symmetric<VectorLanes>& value, Symmetric<Vec4>* start) {
        store(value.diagonal, &start->diagonal, 2);
        store(value.shear, &start->shear, 2);
    }
};

template <class Value>
WT_KERNEL auto item_by_item(EightItems at, Value value) {
    decltype(value(0)) values[lane_count];  // NOLINT(modernize-avoid-c-arrays)
    for (int lane = 0; lane < lane_count; ++lane) values[lane] = value(at.first + lane);
    return EightItems::load(values);
}

/// As many items as there are lanes.
using LaneItems = EightItems;
#else
using LaneItems = Index;
#endif

}  // namespace wavetank
