// The cubic spline that reaches two spacings (Monaghan 1992; Karrer eq. 2.24), times a particle's rest volume.
// Distances are in spacings, so these are pure numbers.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

inline constexpr float support_in_spacings = 2;

/// s^3 W at distance q s.
WT_KERNEL float spline(float q) {
    return (0.25F * cube(max(2 - q, 0.0F)) - cube(max(1 - q, 0.0F))) * (1 / pi);
}

/// The derivative of `spline` over q, so that the gradient is this times the offset. It is finite at zero.
WT_KERNEL float spline_slope(float q) {
    return (q < 1 ? 2.25F * q - 3 : -0.75F * square(max(2 - q, 0.0F)) / q) * (1 / pi);
}

}  // namespace wavetank
