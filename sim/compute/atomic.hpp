// Sums that many threads add to. They are integers, so the order of the additions cannot matter.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

/// Returns the value before the addition.
WT_KERNEL int atomic_add(int& target, int value) {
#ifdef __CUDA_ARCH__
    return atomicAdd(&target, value);
#else
    return __atomic_fetch_add(&target, value, __ATOMIC_RELAXED);
#endif
}

/// A fixed-point sum with 24 fraction bits. Scale what is added so that a typical term is about 1.
struct FixedSum {
    static constexpr float unit = 16777216.0F;
    long long raw = 0;

    WT_KERNEL void add(float value) {
        const auto term = static_cast<long long>(clamp(value, -1e8F, 1e8F) * unit);
#ifdef __CUDA_ARCH__
        atomicAdd(reinterpret_cast<unsigned long long*>(&raw), static_cast<unsigned long long>(term));
#else
        __atomic_fetch_add(&raw, term, __ATOMIC_RELAXED);
#endif
    }
    WT_KERNEL float value() const {
        return static_cast<float>(raw) / unit;
    }
};

struct FixedVec {
    FixedSum x, y, z;

    WT_KERNEL void add(Vec4 v) {
        x.add(v[0]);
        y.add(v[1]);
        z.add(v[2]);
    }
    WT_KERNEL Vec4 value() const { return {x.value(), y.value(), z.value()}; }
};

}  // namespace wavetank
