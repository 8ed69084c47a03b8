// A formula that is written once against a batch serves one item, or on the CPU eight that follow each other.
#pragma once

#include "sim/compute/lanes.hpp"

namespace wavetank {

/// A hint to the CPU; `i` may lie past the end.
template <class T>
WT_KERNEL void prefetch([[maybe_unused]] View<T> values, [[maybe_unused]] Index i) {
#ifndef __CUDACC__
    __builtin_prefetch(values.data + i);
#endif
}

struct OneItem {
    using Number = float;
    using Vector = Vec4;
    Index first;

    WT_KERNEL float read(View<const float> values) const { return values[first]; }
    WT_KERNEL Vec4 read(View<const Vec4> values) const { return values[first]; }
    template <class Item>
    WT_KERNEL Vec4 read(View<const Item> items, Vec4 Item::*field) const {
        return items[first].*field;
    }
    WT_KERNEL void write(View<float> values, float value) const { values[first] = value; }
    WT_KERNEL void write(View<Vec4> values, Vec4 value) const { values[first] = value; }
    WT_KERNEL static Vec4 sums(float x, float y, float z) { return {x, y, z}; }
    WT_KERNEL static float largest(float value) { return value; }
};

#ifndef __CUDACC__
struct EightItems {
    using Number = Lanes;
    using Vector = VectorLanes;
    Index first;

    WT_KERNEL Lanes read(View<const float> values) const { return lanes_at(&values[first]); }
    WT_KERNEL VectorLanes read(View<const Vec4> values) const {
        return load_vectors([start = &values[first]](int lane) WT_INLINE { return start[lane]; });
    }
    template <class Item>
    WT_KERNEL VectorLanes read(View<const Item> items, Vec4 Item::*field) const {
        return load_vectors([start = &items[first], field](int lane) WT_INLINE { return start[lane].*field; });
    }
    WT_KERNEL void write(View<float> values, const Lanes& value) const { store_lanes(value, &values[first]); }
    WT_KERNEL void write(View<Vec4> values, const VectorLanes& value) const {
        const VectorLanes rows = transposed(value.x, value.y, value.z, value.w);
        const auto store = [start = &values[first]](int k, const Lanes& two) WT_INLINE {
            start[k].lanes = two.low().lanes;
            start[k + 4].lanes = two.high().lanes;
        };
        store(0, rows.x);
        store(1, rows.y);
        store(2, rows.z);
        store(3, rows.w);
    }
    WT_KERNEL static Vec4 sums(const Lanes& x, const Lanes& y, const Lanes& z) { return total(VectorLanes{x, y, z}); }
    WT_KERNEL static float largest(const Lanes& value) { return -min4(-max(value.low(), value.high())); }
};
/// As many items as there are lanes.
using LaneItems = EightItems;
#else
using LaneItems = OneItem;
#endif

}  // namespace wavetank
