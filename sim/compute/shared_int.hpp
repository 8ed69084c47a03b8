// Integers that several threads of one kernel read and write.
#pragma once

#include "sim/compute/kernel.hpp"

namespace wavetank {

/// Returns the value before.
WT_KERNEL int atomic_min(int& target, int value) {
#ifdef __CUDA_ARCH__
    return atomicMin(&target, value);
#else
    int before = __atomic_load_n(&target, __ATOMIC_RELAXED);
    while (value < before &&
           !__atomic_compare_exchange_n(&target, &before, value, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
    }
    return before;
#endif
}

WT_KERNEL int atomic_load(const int& source) {
#ifdef __CUDA_ARCH__
    return *static_cast<const volatile int*>(&source);
#else
    return __atomic_load_n(&source, __ATOMIC_RELAXED);
#endif
}

WT_KERNEL void atomic_store(int& target, int value) {
#ifdef __CUDA_ARCH__
    *static_cast<volatile int*>(&target) = value;
#else
    __atomic_store_n(&target, value, __ATOMIC_RELAXED);
#endif
}

}  // namespace wavetank
