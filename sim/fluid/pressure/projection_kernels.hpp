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
    float gradient_scale = 0;  ///< makes the gradient of a linear field exact: 3, for three dimensions
    float deficit = 0;         ///< the wall density of the first layer
};

struct ProjectionStencil {
    Pairs pairs;
    WallViews walls;
    ProjectionLattice lattice;
    View<const float> inverse_weight;
    View<const float> mobility;

    /// The walls' integrals of eq. 27 follow from their term: they grow with it as they do at a flat wall.
    WT_KERNEL float wall_share(Index i) const { return min(walls.terms[i].density() / lattice.deficit, 2.5F); }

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
    ProjectionStencil stencil;
    View<float> inverse_weight;

    WT_KERNEL void operator()(Index i) const {
        float sum = stencil.wall_share(i) * stencil.lattice.hidden_weight;
        stencil.pairs.each(i, [&](const Pair& pair) { sum += projection_weight(pair.distance_in_spacings()); });
        inverse_weight[i] = 1 / max(sum, stencil.lattice.weight);
    }
};
WT_FOR_EACH(ProjectionWeights);

/// Eq. 23 to 26, times dt^2.
struct ProjectionSource {
    ProjectionStencil stencil;
    View<const Matter> matter;
    View<const float> density;
    View<const Vec4> velocity;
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
        float rate = walls.push * (dot(velocity[i], wall.gradient) - walls.flux(i, position));
        float covered = stencil.wall_share(i) * stencil.lattice.hidden_diagonal;
        float conductances = 0;
        stencil.pairs.each(i, [&](const Pair& pair) {
            rate += dot(velocity[i] - velocity[pair.j], stencil.gradient(i, pair));
            covered += stencil.coupling(i, pair);
            conductances += stencil.conductance(i, pair);
        });
        // What is missing counts as air at zero pressure only where the density confirms it; inside, disorder alone
        // would drain the pressure.
        const float excess = density[i] + wall.density() - 1;
        const float air = clamp(-10 * excess - 0.4F, 0.0F, 1.0F) * max(stencil.lattice.diagonal - covered, 0.0F);
        const float scale =
            stencil.lattice.gradient_scale * square(stencil.pairs.inverse_spacing) / matter[i].rest_density;
        // A body's answer to a change of pressure is not in the matrix, so that change is damped by it instead.
        float yielding = 0;
        for (int k = 0; wall.yields && k < wall.count; ++k) {
            const Vec4 gradient = walls.push * walls.gradients[i].of[k];
            yielding +=
                length(gradient) / walls.spacing * walls.crowd_mobility(wall.bodies[k], position, normalized(gradient));
        }
        // The solve is global, so a small part of the compression each step is enough to hold the volume.
        const float drift = matter[i].is_fluid() ? 0.1F * clamp(excess, 0.0F, 4 * drift_limit) : 0;
        const float relief = body_relief.size > 0 ? body_relief[i] : 0;
        source[i] = (drift + relief + dt * rate) / (dt * dt) + yielding * last_pressure[i];
        sink[i] = scale * (air + 1e-6F) + yielding;
        inverse_diagonal[i] = 1 / (sink[i] + conductances);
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

    WT_KERNEL void operator()(Index i) const {
        float sum = sink[i] * pressure[i];
        stencil.pairs.each(
            i, [&](const Pair& pair) { sum += stencil.conductance(i, pair) * (pressure[i] - pressure[pair.j]); });
        image[i] = sum;
    }
};
WT_FOR_EACH(ProjectionLaplacian);

/// The adjoint of eq. 25, so that momentum is conserved. Water does not pull, so negative pressure does not act.
struct ProjectVelocity {
    using Result = Residual;
    ProjectionStencil stencil;
    View<const float> pressure;
    View<const Vec4> velocity;
    View<Vec4> result;
    float dt;

    WT_KERNEL Residual operator()(Index i) const {
        const float own = max(pressure[i], 0.0F);
        Vec4 sum = stencil.walls.push * own * stencil.walls.terms[i].gradient;
        stencil.pairs.each(
            i, [&](const Pair& pair) { sum += (own + max(pressure[pair.j], 0.0F)) * stencil.gradient(i, pair); });
        result[i] = with_w(velocity[i] - dt * stencil.mobility[i] * sum, own);
        return {0.0F * (result[i] + splat(pressure[i])), length_squared(result[i])};
    }
};
WT_REDUCE(ProjectVelocity);

}  // namespace wavetank
