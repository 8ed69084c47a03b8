// The Poisson equation of He et al. 2020, as Chang et al. 2020 give it in section 5.2. Lengths in weights are in
// spacings.
#pragma once

#include "sim/fluid/pressure/pressure_kernels.hpp"

namespace wavetank {

struct ProjectionTuning {
    /// In spacings, as in the paper.
    static constexpr float reach = 2.4F;
    /// Of the reach: nearer pairs count as this far apart, or they would rule their rows.
    static constexpr float least_distance = 0.4F;
    /// Of the rest density: a particle that lacks from the first to the second turns from liquid into surface. With
    /// less, disorder alone would count as air, and drain the pressure.
    static constexpr float lack_inside = 0.04F;
    static constexpr float lack_at_surface = 0.14F;
    /// Of a flat wall's: the most that walls hide of a particle's neighbours, as in a corner.
    static constexpr float most_hidden = 2.5F;
    /// Of the diagonal. In a full, closed tank nothing else fixes the level of the pressure. More slows deep water.
    static constexpr float least_sink = 1e-3F;
    /// Of the residual, relative to the source. The iteration that follows takes care of the rest.
    static constexpr float tolerance = 0.1F;
    /// The same where no iteration follows, as published.
    static constexpr float published_tolerance = 1e-3F;
    /// As published: the share of the present compression that a step undoes. With more the water rings.
    static constexpr float density_share = 0.3F;
};

template <class Number>
WT_KERNEL Number projection_weight(const Number& q_squared) {
    return max(1 - square(q_squared) * (1 / square(square(ProjectionTuning::reach))), 0.0F);
}

/// Sums over a full cubic lattice, and the shares of them that a wall hides from the first layer.
struct ProjectionLattice {
    float weight = 0;    ///< alpha_0
    float diagonal = 0;  ///< A_0
    float hidden_weight = 0;
    float hidden_diagonal = 0;
    float gradient_scale = 0;  ///< makes the divergence of a linear field exact: the number of dimensions
    float deficit = 0;         ///< the wall density of the first layer
};

struct ProjectionStencil {
    Pairs pairs;
    View<const float> wall_density;
    ProjectionLattice lattice;
    View<const float> inverse_weight;
    View<const float> mobility;

    /// The walls' integrals of eq. 27 follow from their term: they grow with it as they do at a flat wall.
    WT_KERNEL auto wall_share(auto i) const {
        return min(wall_density[i] * (1 / lattice.deficit), ProjectionTuning::most_hidden);
    }

    /// These pairs reach beyond the smoothing kernel, so a particle paired with itself is told by its offset.
    WT_KERNEL static auto weight(const auto& pair) {
        const auto q_squared = dot(pair.offset, pair.offset) * square(pair.inverse_spacing);
        return where_below(0.0F, q_squared, projection_weight(q_squared), 0.0F);
    }

    /// The coefficient of eq. 21.
    WT_KERNEL auto coupling(const auto& pair) const {
        constexpr float least = ProjectionTuning::least_distance * ProjectionTuning::reach;
        const auto q_squared = dot(pair.offset, pair.offset) * square(pair.inverse_spacing);
        return (inverse_weight[pair.i] + inverse_weight[pair.j]) * weight(pair) / max(q_squared, square(least));
    }

    WT_KERNEL float scale() const { return lattice.gradient_scale * square(pairs.kernel.inverse_spacing); }
    WT_KERNEL auto conductance(const auto& pair) const {
        return 0.5F * scale() * (mobility[pair.i] + mobility[pair.j]) * coupling(pair);
    }
};

/// Eq. 22.
struct ProjectionWeights {
    static constexpr bool hot = true;
    ProjectionStencil stencil;
    View<float> inverse_weight;

    WT_KERNEL void operator()(auto i) const {
        const auto sum =
            stencil.pairs.sum(i, [](const auto& pair) WT_INLINE { return ProjectionStencil::weight(pair); });
        inverse_weight[i] =
            1 / max(sum + stencil.wall_share(i) * stencil.lattice.hidden_weight, stencil.lattice.weight);
    }
};
WT_FOR_EACH(ProjectionWeights);

/// Eq. 23 to 26, for what is still to be added to the trial pressure. The source is the compression that the other
/// solvers measure, so that a pressure which satisfies them is left as it is.
struct ProjectionSource {
    static constexpr bool hot = true;
    ProjectionStencil stencil;
    PressureUpdate update;
    View<const float> density;
    View<float> source;
    View<float> sink;  ///< the diagonal less the sum of the conductances
    View<float> inverse_diagonal;

    WT_KERNEL void operator()(auto i) const {
        using Tuning = ProjectionTuning;
        const auto [covered, conductances] = stencil.pairs.sum(
            i, [&](const auto& pair) WT_INLINE { return terms(stencil.coupling(pair), stencil.conductance(pair)); });
        // What is missing counts as air at zero pressure, where the density confirms it.
        const auto lack = 1 - density[i] - stencil.wall_density[i];
        const auto exposed =
            clamp((lack - Tuning::lack_inside) * (1 / (Tuning::lack_at_surface - Tuning::lack_inside)), 0.0F, 1.0F);
        const auto missing =
            stencil.lattice.diagonal - covered - stencil.wall_share(i) * stencil.lattice.hidden_diagonal;
        const auto own_sink =
            stencil.scale() * stencil.mobility[i] * exposed * max(missing, 0.0F) + Tuning::least_sink * conductances;

        // Expansion counts only as far as the particle has pressure to give up.
        const auto diagonal = own_sink + conductances;
        const auto wanted = update.compression(i) * (1 / square(update.rule.dt));
        source[i] = max(wanted, (update.lowest[i] - update.trial[i]) * diagonal);
        sink[i] = own_sink;
        inverse_diagonal[i] = where_below(0.0F, diagonal, 1 / diagonal, 0.0F);
    }
};
WT_FOR_EACH(ProjectionSource);

/// Eq. 21.
struct ProjectionLaplacian {
    static constexpr bool hot = true;
    ProjectionStencil stencil;
    View<const float> sink;
    View<const float> pressure;
    View<float> image;

    WT_KERNEL void operator()(auto i) const {
        image[i] = sink[i] * pressure[i] + stencil.pairs.sum(i, [&](const auto& pair) WT_INLINE {
            return stencil.conductance(pair) * (pressure[pair.i] - pressure[pair.j]);
        });
    }
};
WT_FOR_EACH(ProjectionLaplacian);

struct AddPressure {
    View<const float> change;
    PressureUpdate update;

    WT_KERNEL void operator()(Index i) const {
        if (update.source[i] < 0.5F * BeginPressure::inactive) return;
        update.settled[i] = max(update.trial[i] + change[i], update.lowest[i]);
        update.trial.set(i, update.settled[i]);
    }
};
WT_FOR_EACH(AddPressure);

}  // namespace wavetank
