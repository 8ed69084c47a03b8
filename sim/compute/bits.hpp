#pragma once

#include "sim/compute/kernel.hpp"

namespace wavetank {

/// The place of the lowest set bit; `bits` must not be zero.
WT_KERNEL int lowest_bit(std::uint32_t bits) {
#ifdef __CUDA_ARCH__
    return __ffs(static_cast<int>(bits)) - 1;
#else
    return __builtin_ctz(bits);
#endif
}

}  // namespace wavetank
