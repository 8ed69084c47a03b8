// The smoothing kernel: the cubic spline that reaches two spacings (Monaghan 1992; Karrer eq. 2.24).
#pragma once

#include "sim/compute/lanes.hpp"

namespace wavetank {

struct SmoothingKernel {
    static constexpr float dimensions = 3;
    /// In spacings.
    static constexpr float support = 2;
    /// Makes the kernel's integral 1.
    static constexpr float norm = 1 / pi;
    /// In square spacings: the mean of r^2 under W, and under -r W', with which the gradient weighs a pair.
    static constexpr float second_moment = 0.9F;
    static constexpr float gradient_second_moment = 1.5F;

    float spacing = 1;
    float inverse_spacing = 1;

    WT_KERNEL static SmoothingKernel at_spacing(float spacing) { return {spacing, 1 / spacing}; }
    /// In cubic metres. Particles give their volumes as multiples of this.
    WT_KERNEL float unit_volume() const { return cube(spacing); }
};

/// W times the unit volume, at a distance of q spacings.
template <class Number>
WT_KERNEL Number spline(const Number& q) {
    const Number outer = max(2 - q, 0.0F);
    const Number inner = max(1 - q, 0.0F);
    return 0.25F * SmoothingKernel::norm * outer * square(outer) - SmoothingKernel::norm * inner * square(inner);
}

/// The derivative of `spline` over q, so that the gradient is this times the offset. It is finite at zero.
template <class Number>
WT_KERNEL Number spline_slope(const Number& q, const Number& inverse_q) {
    constexpr float norm = SmoothingKernel::norm;
    return where_below(q, 1.0F, 2.25F * norm * q - 3 * norm, -0.75F * norm * square(max(2 - q, 0.0F)) * inverse_q);
}
template <class Number>
WT_KERNEL Number spline_slope(const Number& q) {
    return spline_slope(q, 1 / q);
}

}  // namespace wavetank
