// Radial integrals of the spline, from a distance in spacings to the end of its support.
#pragma once

#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

/// The integral of r W from r outwards.
WT_KERNEL float spline_ring_tail(float r) {
    const float outer = max(2 - r, 0.0F);
    const float inner = max(1 - r, 0.0F);
    return (0.25F * square(square(outer)) * (0.5F - 0.2F * outer) - square(square(inner)) * (0.25F - 0.2F * inner)) *
           SmoothingKernel::norm;
}

/// G of Chang eq. 6: the integral of r^2 W from r outwards.
template <class Number>
WT_KERNEL Number spline_shell_tail(const Number& r) {
    const Number outer = max(2 - r, 0.0F);
    const Number inner = max(1 - r, 0.0F);
    return (0.25F * square(square(outer)) * (1 - outer * (0.8F - outer * (1.0F / 6))) -
            square(square(inner)) * (0.25F - inner * (0.4F - inner * (1.0F / 6)))) *
           SmoothingKernel::norm;
}

/// The integral of G / r^2 from r outwards, by parts.
WT_KERNEL float spline_cone_tail(float r) {
    return spline_shell_tail(r) / r - spline_ring_tail(r);
}

}  // namespace wavetank
