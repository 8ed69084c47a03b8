// What the arrangement of its neighbours means for each particle. The forces and every solver start from this.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

struct StiffnessTuning {
    /// Between two walls the gradients cancel, and a particle would seem infinitely stiff. It counts as at least this
    /// share of each wall's own square. Less lets a squeezed particle's pressure overshoot; more slows the solve there.
    static constexpr float share_of_each_wall = 0.25F;
    /// Per square spacing: the least diagonal, a tenth of that in the bulk. It keeps lone drops' pressures finite.
    static constexpr float least_diagonal = 0.05F;
};

struct FindMobilities {
    MatterViews matter;
    View<float> mobility;

    WT_KERNEL void operator()(Index i) const { mobility[i] = matter[i].mobility(); }
};
WT_FOR_EACH(FindMobilities);

/// With m = 1 / rho:
///   M_i = -sum_j V_j grad W_ij (x) r_ij, which is the identity in a perfect packing;
///   a_ii = m_i |sum_j V_j grad W_ij + grad gamma_i|^2 + sum_j m_j |V_j grad W_ij|^2      Band et al. 2018, eq. 19
/// It returns the fluid's present compression.
struct MeasureArrangement {
    static constexpr bool hot = true;
    using Result = FloatSum;
    Pairs pairs;
    WallViews walls;
    MatterViews matter;
    View<const float> density;
    View<const float> mobility;
    View<Vec4> gradient_sum;
    View<Symmetric<Vec4>> moment;
    View<float> stiffness;
    bool all_alike;

    WT_KERNEL Result operator()(auto i) const {
        const auto [gradients, squares, moments] = pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto gradient = pair.gradient();
            const auto other_mobility = all_alike ? mobility[pair.i] : mobility[pair.j];
            return terms(gradient, other_mobility * dot(gradient, gradient), parallel_product(gradient, pair.offset));
        });
        gradient_sum[i] = gradients;
        moment[i] = -1 * moments;

        const auto slope = gradients + walls.gradient[i];
        const auto diagonal = mobility[i] * dot(slope, slope) + max(pairs.volume[i], 1.0F) * squares;
        const auto least = item_by_item(i, [&](Index k) WT_INLINE { return least_diagonal(k); });
        const auto guarded = max(diagonal, mobility[i] * least);
        stiffness[i] = where_below(0.0F, guarded, 1 / guarded, 0.0F);

        const auto is_fluid = item_by_item(i, [&](Index k) WT_INLINE { return matter[k].is_fluid() ? 1.0F : 0.0F; });
        return {total(is_fluid * max(density[i] + walls.density[i] - 1, 0.0F))};
    }

    WT_KERNEL float least_diagonal(Index i) const {
        float squares = 0;
        for (int k = 0; k < walls.terms[i].count; ++k) squares += length_squared(walls.contacts(i, k).gradient);
        return max(StiffnessTuning::share_of_each_wall * squares,
                   StiffnessTuning::least_diagonal * square(pairs.kernel.inverse_spacing));
    }
};
WT_REDUCE(MeasureArrangement);

}  // namespace wavetank
