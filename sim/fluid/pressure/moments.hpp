// A shortcut for the CPU's pressure passes, which are bound by their instructions. A pair's gradient is its factor f
// times x_i - x_j, so the sum of a_j grad W is x_i times the sum of f a_j, less the sum of f a_j x_j. With a_j and its
// moment a_j x_j side by side, a pair takes one load and one multiply-add.
// The GPU reads x_j anyway, to find the factor, and keeps no moments.
#pragma once

#include "sim/compute/factor_sums.hpp"

namespace wavetank {

struct Moments {
    /// In spacings. The two sums cancel, which loses as many digits as a float position does that far from zero.
    /// Particles further than this from the origin sum their pairs directly.
    static constexpr float range = 256;
    static constexpr bool kept = lane_count > 1;

    Pairs pairs;
    Vec4 origin;
    View<Vec4> of_pressure;  ///< p x, and p in w
    View<Vec4> of_velocity;  ///< v, and x . v in w

    template <class Batch>
    WT_KERNEL auto lever(Batch at) const {
        return at.read(pairs.position) - origin;
    }
    template <class Batch>
    WT_KERNEL void note_pressure(Batch at, const typename Batch::Number& pressure) const {
        if (kept) at.write(of_pressure, with_w(pressure * lever(at), pressure));
    }
    template <class Batch>
    WT_KERNEL void note_velocity(Batch at, const typename Batch::Vector& velocity) const {
        if (kept) at.write(of_velocity, with_w(velocity, dot(lever(at), velocity)));
    }

    WT_KERNEL bool serve(LaneItems at) const {
        const Lanes distances_squared = dot(lever(at), lever(at));
        return lanes_below(distances_squared, square(range / pairs.inverse_spacing)) == (1U << lane_count) - 1;
    }
    /// The sum of p_j V_j grad W, for the pressures last noted.
    template <class Batch>
    WT_KERNEL VectorLanes pressure_sum(Batch at) const {
        const auto sums = factor_sums(pairs, at, of_pressure);
        return sums.w * lever(at) - sums;
    }
    /// The sum of v_j . V_j grad W, for the velocities last noted.
    template <class Batch>
    WT_KERNEL Lanes velocity_sum(Batch at) const {
        const auto sums = factor_sums(pairs, at, of_velocity);
        return dot(lever(at), sums) - sums.w;
    }
};

}  // namespace wavetank
