// Suction. Under air at one atmosphere a liquid holds together below zero gauge pressure, wherever no air can get in.
//
// A uniform unit pressure accelerates a particle by -m / rho, where m = 2 sum_j V_j grad W_ij + grad gamma is its
// imbalance. Under a positive pressure that evens the packing out; under a negative one it would tear holes.
#pragma once

#include "sim/compute/pairs.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

struct SuctionTuning {
    /// Of the rest density: below this a particle is open to the air. With more, stretched liquid would let air in;
    /// with less, the surface would pull.
    static constexpr float thin_density = 0.8F;
    /// Per spacing: so is one with more imbalance than this. A flat surface has 1.
    static constexpr float open_imbalance = 0.45F;
    /// Of the rest density: below this the liquid has torn, and counts as a surface even with none near.
    static constexpr float torn_density = 0.5F;
    /// The share of a gap that suction closes in a step of fast flow, and the most, as a share of the rest density.
    /// More makes the pressure noisy; less leaves stretched liquid thin.
    static constexpr float closing_share = 0.1F;
    static constexpr float most_closed = 0.03F;
    /// Per step: how fast the tension follows the pressure. Faster passes on the solver's noise.
    static constexpr float tension_rate = 0.3F;
    /// The mending force over -t m, between particles and at a wall. At 1 it would only just undo the tearing, and less
    /// is left of it after the exchange. With twice these, a siphon shakes itself apart.
    static constexpr float mending_gain = 3.0F;
    static constexpr float wall_mending_gain = 1.5F;
    /// Per spacing: a wall with less gradient than this is too far off to take that part.
    static constexpr float faint_wall = 0.1F;
    /// Liquid under tension is shifted against its imbalance by this times its strain per step, up to the most. Less
    /// lets a stream part into strings, and more changes the angular momentum of a splash.
    static constexpr float shift_per_strain = 8.0F;
    static constexpr float most_shift = 0.08F;
    /// Tension times dt^2 over density and square spacing, below which nothing is shifted. Shifts elsewhere feed waves.
    static constexpr float least_shifting_tension = 5e-4F;
};

struct Imbalance {
    View<const Vec4> gradient_sum;
    View<const Vec4> wall_gradient;

    WT_KERNEL auto operator[](auto i) const { return 2 * gradient_sum[i] + wall_gradient[i]; }
};

/// Air spreads from a surface through open particles, a neighbour a step. So a hole that opens inside the liquid is not
/// taken for a surface.
struct FindSealed {
    static constexpr bool hot = true;
    Pairs pairs;
    MatterViews matter;
    Imbalance imbalance;
    View<const float> density;
    View<const float> wall_density;
    View<const std::uint8_t> was_sealed;
    View<std::uint8_t> sealed;

    WT_KERNEL void operator()(Index i) const {
        const float own = density[i] + wall_density[i];
        const float most_imbalance = SuctionTuning::open_imbalance * pairs.kernel.inverse_spacing;
        const bool open = own < SuctionTuning::thin_density || length_squared(imbalance[i]) > square(most_imbalance);
        sealed[i] = matter[i].is_fluid() && !(open && is_reached(i, own)) ? 1 : 0;
    }

    WT_KERNEL bool is_reached(Index i, float own_density) const {
        if (was_sealed[i] == 0 || own_density < SuctionTuning::torn_density) return true;
        bool reached = false;
        pairs.each(i, [&](const Pair& pair) {
            reached = reached || (was_sealed[pair.j] == 0 && pair.factor < 0 && matter[pair.j].is_fluid());
        });
        return reached;
    }
};
WT_FOR_EACH(FindSealed);

/// The force per volume that would undo what a particle's tension t does through its imbalance: -t m. That would turn
/// the gradient of a negative pressure into its difference form, which tears no holes, but would not conserve momentum.
/// So pairs exchange only the differences of these forces, along the line between them; see `exchanged_mending`.
struct FindMending {
    static constexpr bool hot = true;
    Imbalance imbalance;
    View<const float> tension;
    View<Vec4> mending;

    View<float> wall_pressure;
    float spacing;

    WT_KERNEL void operator()(auto i) const {
        const auto wanted = -SuctionTuning::mending_gain * tension[i] * imbalance[i];
        // A wall can take a reaction, so the part towards it acts directly, as a further pressure on it.
        const auto gradient = imbalance.wall_gradient[i];
        const auto on_wall =
            dot(wanted, gradient) / (dot(gradient, gradient) + square(SuctionTuning::faint_wall / spacing));
        wall_pressure[i] = -SuctionTuning::wall_mending_gain / SuctionTuning::mending_gain * on_wall;
        mending[i] = wanted - on_wall * gradient;
    }
};
WT_FOR_EACH(FindMending);

/// Times the offset, and summed over the pairs, this is M k_i less the same mean of the neighbours' k. It keeps the
/// part of k that changes from particle to particle, which is where holes begin.
WT_KERNEL auto exchanged_mending(const auto& pair, View<const Vec4> mending) {
    return pair.factor * dot(mending[pair.j] - mending[pair.i], pair.offset);
}

/// Liquid that is stretched is also shifted against its imbalance, if it is under tension or enclosed: there, too
/// little pressure evens the packing out. That moves the position alone.
struct FindShift {
    static constexpr bool hot = true;
    Imbalance imbalance;
    View<const float> tension;
    View<const float> mobility;
    View<const float> strain;
    View<Vec4> shift;
    float spacing;
    float dt;
    bool is_enclosed;

    WT_KERNEL void operator()(auto i) const {
        const auto share = min(SuctionTuning::shift_per_strain * strain[i], SuctionTuning::most_shift);
        const float least = is_enclosed ? -1 : SuctionTuning::least_shifting_tension * square(spacing / dt);
        shift[i] = where_below(least, tension[i] * mobility[i], -square(spacing) / dt * share, 0.0F) * imbalance[i];
    }
};
WT_FOR_EACH(FindShift);

}  // namespace wavetank
