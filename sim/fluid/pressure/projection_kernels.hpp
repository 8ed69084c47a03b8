// The projection of He et al. 2020, as Chang et al. 2020 give it in section 5.2. Lengths in weights are in spacings.
#pragma once

#include "sim/fluid/pressure/pressure_kernels.hpp"

namespace wavetank {

inline constexpr float projection_reach = 2.4F;

WT_KERNEL float projection_weight(float r) {
    return max(1 - square(square(r / projection_reach)), 0.0F);
}
WT_KERNEL float projection_distance(float r) {
    return max(r, 0.4F * projection_reach);
}

/// Sums over a full cubic lattice, and the shares of them that a wall hides from the first layer.
struct ProjectionLattice {
    float weight = 0;    ///< alpha_0
    float diagonal = 0;  ///< A_0
    float hidden_weight = 0;
    float hidden_diagonal = 0;
    float gradient_scale = 0;  ///< makes the divergence of a linear field exact: 3, for three dimensions
    float deficit = 0;         ///< the wall density of the first layer
};

struct ProjectionStencil {
    Pairs pairs;
    WallViews walls;
    ProjectionLattice lattice;
    View<const float> inverse_weight;
    View<const float> mobility;

    /// The walls' integrals of eq. 27 follow from their term: they grow with it as they do at a flat wall.
    WT_KERNEL float wall_share(Index i) const { return min(walls.density[i] / lattice.deficit, 2.5F); }

    /// The coefficient of eq. 21.
    WT_KERNEL float coupling(Index i, const Pair& pair) const {
        const float r = pair.distance_in_spacings();
        return (inverse_weight[i] + inverse_weight[pair.j]) * projection_weight(r) / square(projection_distance(r));
    }

    /// The coefficient of eq. 25, which stands where the other solvers have V grad W.
    WT_KERNEL Vec4 gradient(Index i, const Pair& pair) const {
        const float r = pair.distance_in_spacings();
        return -0.5F * lattice.gradient_scale * pair.volume * coupling(i, pair) * projection_distance(r) /
               max(r, 1e-3F) * square(pair.inverse_spacing) * pair.offset;
    }

    WT_KERNEL float conductance(Index i, const Pair& pair) const {
        return 0.5F * (mobility[i] + mobility[pair.j]) * lattice.gradient_scale * square(pair.inverse_spacing) *
               coupling(i, pair);
    }
};

/// Eq. 22.
struct ProjectionWeights {
    static constexpr bool hot = true;
    ProjectionStencil stencil;
    View<float> inverse_weight;

    WT_KERNEL void operator()(Index i) const {
        float sum = stencil.wall_share(i) * stencil.lattice.hidden_weight;
        stencil.pairs.each(i, [&](const Pair& pair) { sum += projection_weight(pair.distance_in_spacings()); });
        inverse_weight[i] = 1 / max(sum, stencil.lattice.weight);
    }
};
WT_FOR_EACH(ProjectionWeights);

/// Eq. 23 to 26, for what is still to be added to `applied_pressure`, which `velocity` has felt. Eq. 21 is not quite
/// the divergence of the gradient, and solved for the whole pressure, the difference would drain a tank of still water.
struct ProjectionSource {
    static constexpr bool hot = true;
    ProjectionStencil stencil;
    MatterViews matter;
    View<const float> density;
    View<const Vec4> velocity;
    View<const float> applied_pressure;
    View<const float> last_pressure;
    View<const float> body_relief;  ///< the compression that bodies undo by yielding to the last pressure
    View<float> source;
    View<float> sink;  ///< the diagonal less the sum of the conductances
    View<float> inverse_diagonal;
    float drift_limit;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const WallViews& walls = stencil.walls;
        const WallTerm& wall = walls.terms[i];
        const Vec4 position = stencil.pairs.position[i];
        float rate = (dot(velocity[i], walls.gradient[i]) - walls.flux(i, position));
        float covered = stencil.wall_share(i) * stencil.lattice.hidden_diagonal;
        float conductances = 0;
        stencil.pairs.each(i, [&](const Pair& pair) {
            rate += dot(velocity[i] - velocity[pair.j], stencil.gradient(i, pair));
            covered += stencil.coupling(i, pair);
            conductances += stencil.conductance(i, pair);
        });
        // What is missing counts as air at zero pressure only where the density confirms it; inside, disorder alone
        // would drain the pressure.
        const float excess = density[i] + walls.density[i] - 1;
        const float air = clamp(-10 * excess - 0.4F, 0.0F, 1.0F) * max(stencil.lattice.diagonal - covered, 0.0F);
        const float scale =
            stencil.lattice.gradient_scale * square(stencil.pairs.kernel.inverse_spacing) / matter[i].rest_density;
        // The matrix knows neither how steep a wall has become nor how a body gives way, so these damp the change of
        // pressure instead.
        float yielding =
            max(length_squared(walls.gradient[i]) - 1 / square(walls.spacing), 0.0F) / matter[i].rest_density;
        for (int k = 0; wall.yields && k < wall.count; ++k) {
            const Vec4 gradient = walls.contacts(i, k).gradient;
            yielding += length(gradient) / walls.spacing *
                        walls.shared_mobility(walls.contacts(i, k).body, position, normalized(gradient));
        }
        // The solve is global, so a small part of the compression each step is enough to hold the volume.
        const float drift = matter[i].is_fluid() ? 0.02F * clamp(excess, 0.0F, 4 * drift_limit) : 0;
        const float relief = body_relief.size > 0 ? body_relief[i] : 0;
        source[i] = (drift + relief + dt * rate) / (dt * dt) - scale * air * applied_pressure[i] +
                    yielding * (last_pressure[i] - applied_pressure[i]);
        sink[i] = scale * (air + 1e-6F) + yielding;
        inverse_diagonal[i] = 1 / (sink[i] + conductances);
    }
};
WT_FOR_EACH(ProjectionSource);

/// What the Laplacian reads of a neighbour, in one load.
struct PackPressure {
    View<const float> pressure;
    View<const float> inverse_weight;
    View<const float> mobility;
    View<Vec4> packed;

    WT_KERNEL void operator()(Index i) const { packed[i] = {pressure[i], inverse_weight[i], mobility[i]}; }
};
WT_FOR_EACH(PackPressure);

/// Eq. 21.
struct ProjectionLaplacian {
    static constexpr bool hot = true;
    ProjectionStencil stencil;
    View<const float> sink;
    View<const Vec4> packed;
    View<float> image;

    WT_KERNEL void operator()(Index i) const {
        const float sum = stencil.pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto r_squared = dot(pair.offset, pair.offset) * square(pair.inverse_spacing);
            const auto weight = max(1 - square(r_squared) * (1 / square(square(projection_reach))), 0.0F);
            const auto other = packed[pair.j];
            const auto both = (packed[i].y + other.y) * (packed[i].z + other.z);
            return both * weight * (packed[i].x - other.x) / max(r_squared, square(projection_distance(0)));
        });
        image[i] = sink[i] * packed[i].x +
                   0.5F * stencil.lattice.gradient_scale * square(stencil.pairs.kernel.inverse_spacing) * sum;
    }
};
WT_FOR_EACH(ProjectionLaplacian);

struct ScalePressure {
    View<const float> pressure;
    View<float> scaled;
    float share;

    WT_KERNEL void operator()(Index i) const { scaled[i] = share * pressure[i]; }
};
WT_FOR_EACH(ScalePressure);

/// The projection cannot see two particles close in on each other. A step of Jacobi on their compression parts them.
struct TotalPressure {
    View<const float> stiffness;
    View<const float> wall_density;
    MatterViews matter;
    View<const float> density;
    View<const float> change;
    View<float> pressure;
    View<float> total;
    float drift_limit;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const float excess = matter[i].is_fluid() ? clamp(density[i] + wall_density[i] - 1, 0.0F, 4 * drift_limit) : 0;
        // Water does not pull, so negative pressure does not act.
        pressure[i] = max(0.0F, pressure[i] + change[i]);
        total[i] = pressure[i] + 0.3F * stiffness[i] * excess / (dt * dt);
    }
};
WT_FOR_EACH(TotalPressure);

/// The paper gives no gradient. The other solvers' conserves momentum, is exact for a linear field on the lattice to
/// 2 %, and keeps the particles spaced as the density expects; one with the weights of eq. 25 packs them into sheets.
struct ProjectVelocity {
    static constexpr bool hot = true;
    using Result = Residual;
    ProjectionStencil stencil;
    View<const float> pressure;
    View<const Vec4> velocity;
    PairField<Vec4> result;
    float dt;

    WT_KERNEL Residual operator()(Index i) const {
        const float own = pressure[i];
        const Vec4 sum = own * stencil.walls.gradient[i] + stencil.pairs.sum(i, [&](const Pair& pair) {
            return (own + pressure[pair.j]) * pair.gradient();
        });
        result.set(i, velocity[i] - dt * stencil.mobility[i] * sum);
        return {0.0F * length_squared(result[i]), 0, 0, length_squared(result[i])};
    }
};
WT_REDUCE(ProjectVelocity);

}  // namespace wavetank
