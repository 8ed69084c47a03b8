// The smoothing kernel: the cubic spline that reaches two spacings (Monaghan 1992; Karrer eq. 2.24).
//
// In 2D the particles lie in one plane across z, and stand for a slab that is one spacing thick. Their volumes and
// masses are then those of 3D, and only this value knows the difference.
#pragma once

#include "sim/compute/lanes.hpp"

namespace wavetank {

/// W times the unit volume, as a function of the distance q in spacings.
struct Spline {
    float norm = 1 / pi;  ///< its value at zero

    template <class Number>
    WT_KERNEL Number operator()(const Number& q) const {
        const Number outer = max(2 - q, 0.0F);
        const Number inner = max(1 - q, 0.0F);
        return 0.25F * norm * outer * square(outer) - norm * inner * square(inner);
    }

    /// The derivative over q, so that the gradient is this times the offset. It is finite at zero.
    template <class Number>
    WT_KERNEL Number slope(const Number& q, const Number& inverse_q) const {
        return where_below(q, 1.0F, 2.25F * norm * q - 3 * norm, -0.75F * norm * square(max(2 - q, 0.0F)) * inverse_q);
    }
    template <class Number>
    WT_KERNEL Number slope(const Number& q) const {
        return slope(q, 1 / q);
    }
};

struct SmoothingKernel {
    /// In spacings.
    static constexpr float support = 2;
    /// Makes the sum over a square lattice 1. With the integral's 10 / (7 pi), new water would be 0.09 % too dense.
    static constexpr float planar_norm = 0.4543369F;

    float spacing = 1;
    float inverse_spacing = 1;
    float dimensions = 3;
    Spline spline;

    WT_KERNEL static SmoothingKernel of(float spacing, int dimensions) {
        return {spacing, 1 / spacing, static_cast<float>(dimensions), dimensions == 2 ? Spline{planar_norm} : Spline{}};
    }

    WT_KERNEL bool is_planar() const { return dimensions == 2; }
    /// 1 along each axis that particles move along, and 0 along another.
    WT_KERNEL Vec4 axes() const { return {1, 1, dimensions - 2}; }
    /// In cubic metres. Particles give their volumes as multiples of this.
    WT_KERNEL float unit_volume() const { return cube(spacing); }
    /// How many particles of water at rest lie within `radius` spacings of a point.
    WT_KERNEL float particles_within(float radius) const {
        return is_planar() ? pi * square(radius) : 4 * pi / 3 * cube(radius);
    }
    /// In square spacings: the mean of r^2 under W, and under -r W', with which the gradient weighs a pair.
    WT_KERNEL float second_moment() const { return is_planar() ? 31.0F / 49 : 0.9F; }
    WT_KERNEL float gradient_second_moment() const { return second_moment() * (dimensions + 2) / dimensions; }

    /// Calls `visit(point)` for the points of a lattice, up to `reach` whole spacings along each axis.
    template <class Visit>
    void for_each_lattice_point(int reach, Visit visit) const {
        const int depth = is_planar() ? 0 : reach;
        for (int x = -reach; x <= reach; ++x) {
            for (int y = -reach; y <= reach; ++y) {
                for (int z = -depth; z <= depth; ++z)
                    visit(Vec4(static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)));
            }
        }
    }
};

}  // namespace wavetank
