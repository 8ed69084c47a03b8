// Viscosity between particles, as a force per volume (Karrer eq. 3.2):
//     F_i = 2 (d + 2) sum_j mu_ij (v_ij . r) / <r^2> V_j grad W_ij
// It acts along the line between two particles, and so conserves angular momentum.
#pragma once

#include "sim/compute/pairs.hpp"
#include "sim/fluid/coupling/wall_drag.hpp"

namespace wavetank {

struct ViscousOperator {
    Pairs pairs;
    /// Dynamic. The lesser of two acts between them, so fluid sticks to a solid (Shao eq. 8).
    View<const float> viscosity;
    bool all_alike;  ///< one liquid and no solid, so a neighbour's properties need not be read
    /// Above 0 where viscosity follows the shear: the greatest viscosity times the step over the spacing squared.
    float stiffest_diffusion = 0;
    /// Such a viscosity changes steeply within one liquid, and the lesser of two would make it too thin. So their
    /// geometric mean acts, up to this many times the lesser.
    static constexpr float most_over_lesser = 4;

    /// Eq. 3.2 divides by each pair's own squared distance, which makes fluid that flows in layers a fifth too thin.
    /// Its mean under the kernel is right for layers and for disorder alike.
    WT_KERNEL float scale() const {
        return 2 * (pairs.kernel.dimensions + 2) / pairs.kernel.gradient_second_moment() *
               square(pairs.kernel.inverse_spacing);
    }

    /// Not positive; the force is this times the offset times the offset's product with the relative velocity.
    WT_KERNEL auto coefficient(const auto& pair) const {
        if (all_alike) return scale() * viscosity[pair.i] * pair.factor;
        // Between two solids nothing acts.
        const auto least = min(viscosity[pair.i], viscosity[pair.j]);
        auto between = least;
        if (stiffest_diffusion > 0) {
            const auto most = max(viscosity[pair.i], viscosity[pair.j]);
            between = where_below(most, WallDrag::solid_viscosity,
                                  min(square_root(least * most), most_over_lesser * least), least);
        }
        return scale() * where_below(least, WallDrag::solid_viscosity, between, 0.0F) * pair.factor;
    }

    WT_KERNEL auto force(const auto& pair, const auto& relative_velocity) const {
        return coefficient(pair) * dot(relative_velocity, pair.offset) * pair.offset;
    }

    WT_KERNEL auto force_on(auto i, View<const Vec4> velocity) const {
        return pairs.sum(i,
                         [&](const auto& pair) WT_INLINE { return force(pair, velocity[pair.i] - velocity[pair.j]); });
    }

    WT_KERNEL float diagonal(Index i) const {
        const auto term = [&](const auto& pair) WT_INLINE { return coefficient(pair) * dot(pair.offset, pair.offset); };
        return -pairs.sum(i, term) / pairs.kernel.dimensions;
    }
};

}  // namespace wavetank
