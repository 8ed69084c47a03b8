// Radial integrals of the spline, from a distance in spacings to the end of its support.
#pragma once

#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

/// The integral of r W from r outwards.
WT_KERNEL float spline_ring_tail(Spline spline, float r) {
    const float outer = max(2 - r, 0.0F);
    const float inner = max(1 - r, 0.0F);
    return (0.25F * square(square(outer)) * (0.5F - 0.2F * outer) - square(square(inner)) * (0.25F - 0.2F * inner)) *
           spline.norm;
}

/// G of Chang eq. 6: the integral of r^2 W from r outwards, in 3D.
template <class Number>
WT_KERNEL Number spline_shell_tail(const Number& r) {
    const Number outer = max(2 - r, 0.0F);
    const Number inner = max(1 - r, 0.0F);
    return (0.25F * square(square(outer)) * (1 - outer * (0.8F - outer * (1.0F / 6))) -
            square(square(inner)) * (0.25F - inner * (0.4F - inner * (1.0F / 6)))) *
           Spline{}.norm;
}

/// The integral of G / r^2 from r outwards, by parts.
WT_KERNEL float spline_cone_tail(float r) {
    return spline_shell_tail(r) / r - spline_ring_tail(Spline{}, r);
}

/// Calls `visit(point, weight)` for two Gauss points in each piece of a stretch.
template <class Visit>
WT_KERNEL void gauss_points(float from, float to, float longest_piece, Visit visit) {
    // Of a piece, from its middle: 1 / (2 sqrt 3).
    constexpr float gauss_point = 0.28867513F;
    const int pieces = 1 + static_cast<int>((to - from) / longest_piece);
    const float piece = (to - from) / static_cast<float>(pieces);
    for (int k = 0; k < pieces; ++k) {
        const float middle = from + (static_cast<float>(k) + 0.5F) * piece;
        visit(middle - gauss_point * piece, 0.5F * piece);
        visit(middle + gauss_point * piece, 0.5F * piece);
    }
}

/// The spline integrated over a plane at some distance, or in 2D over a line.
struct SheetIntegral {
    float density = 0;
    float slope = 0;  ///< of that, by the distance
};

WT_KERNEL SheetIntegral sheet_integral(const SmoothingKernel& kernel, float distance) {
    const Spline spline = kernel.spline;
    if (!kernel.is_planar())
        return {2 * pi * spline_ring_tail(spline, distance), -2 * pi * distance * spline(distance)};
    // Always the same number of pieces, so that the sum is smooth in the distance.
    constexpr float share_of_piece = 0.26F;
    const float half_chord = sqrtf(max(square(SmoothingKernel::support) - square(distance), 0.0F));
    SheetIntegral sum;
    gauss_points(0, 1, share_of_piece, [&](float along, float weight) WT_INLINE {
        const float q = sqrtf(square(along * half_chord) + square(distance));
        sum.density += 2 * weight * half_chord * spline(q);
        sum.slope += 2 * weight * half_chord * distance * spline.slope(q);
    });
    return sum;
}

}  // namespace wavetank
