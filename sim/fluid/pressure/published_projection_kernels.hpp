// Chang's eq. 21 to 28, with the walls' integrals taken over their triangles.
#pragma once

#include "sim/boundary/wall_pieces.hpp"
#include "sim/fluid/pressure/projection_kernels.hpp"

namespace wavetank {

/// The integral of omega r^power from a distance in spacings to the end of the reach      eq. 28, with the r^2 of eq. 6
WT_KERNEL float projection_tail(int power, float distance) {
    constexpr float reach = ProjectionTuning::reach;
    const auto integral = [&](int exponent) {
        const auto next = static_cast<float>(exponent + 1);
        return exponent == -1 ? logf(reach / distance) : (powf(reach, next) - powf(distance, next)) / next;
    };
    return integral(power) - integral(power + 4) / square(square(reach));
}

/// Eq. 27, but for the factors 2 / alpha_i.
struct WallIntegrals {
    float weight = 0;    ///< alpha^B
    float diagonal = 0;  ///< of omega / r^2
    float inflow = 0;    ///< of omega / r, times the speed at which each triangle and the particle approach each other
};

struct IntegrateProjectionWalls {
    WallViews walls;
    View<const Vec4> position;
    View<const Vec4> velocity;
    View<WallIntegrals> integrals;

    WT_KERNEL void operator()(Index i) const {
        constexpr float to_spacings = ProjectionTuning::reach / SmoothingKernel::support;
        const float reach = ProjectionTuning::reach * walls.spacing;
        const int shell = static_cast<int>(walls.kernel.dimensions) - 1;
        WallIntegrals sum;
        walls.finder.for_each_near(position[i], [&](int index) {
            const BodyWall& body = walls.bodies[index];
            const Vec4 local = body.inverse.to_world(position[i]);
            if (body.surface.is_clearly_beyond(local, reach, body.container)) return;
            const Vec4 relative = body.inverse.rotation * (velocity[i] - body.state.velocity_at(position[i]));
            for_each_wall_piece(body, local, reach, walls.kernel.is_planar(), [&](const WallPiece& piece) {
                const float distance = max(to_spacings * piece.height, guard_radius);
                sum.weight += projection_tail(shell, distance) * piece.angle;
                sum.diagonal += projection_tail(shell - 2, distance) * piece.angle;
                sum.inflow -= dot(relative, piece.normal) * projection_tail(shell - 1, distance) * piece.angle;
            });
        });
        integrals[i] = sum;
    }
};
WT_FOR_EACH(IntegrateProjectionWalls);

/// Eq. 22.
struct WeighWithWalls {
    Pairs pairs;
    View<const WallIntegrals> integrals;
    View<float> inverse_weight;
    float full_weight;

    WT_KERNEL void operator()(Index i) const {
        const float fluid = pairs.sum(i, [](const auto& pair) WT_INLINE { return ProjectionStencil::weight(pair); });
        inverse_weight[i] = 1 / max(fluid + integrals[i].weight, full_weight);
    }
};
WT_FOR_EACH(WeighWithWalls);

/// Eq. 23 to 26. As in He et al. 2020, the source also holds the present compression, or the volume would drift.
struct PublishedProjectionSource {
    ProjectionStencil stencil;
    View<const WallIntegrals> integrals;
    View<const Vec4> velocity;
    View<const float> density;
    View<float> source;
    View<float> sink;
    View<float> inverse_diagonal;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const auto [covered, conductances, approach] = stencil.pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto coupling = stencil.coupling(pair);
            return terms(coupling, stencil.conductance(pair),
                         coupling * dot(velocity[pair.j] - velocity[pair.i], pair.offset));
        });
        const float by_wall = 2 * stencil.inverse_weight[i];
        const float air = max(stencil.lattice.diagonal - by_wall * integrals[i].diagonal - covered, 0.0F);
        const float inflow =
            stencil.scale() * (0.5F * approach + by_wall * integrals[i].inflow * stencil.pairs.kernel.spacing);
        const float excess = max(density[i] + stencil.wall_density[i] - 1, 0.0F);
        source[i] = inflow / dt + ProjectionTuning::density_share * excess / square(dt);
        sink[i] = stencil.scale() * stencil.mobility[i] * air + ProjectionTuning::least_sink * conductances;
        inverse_diagonal[i] = sink[i] + conductances > 0 ? 1 / (sink[i] + conductances) : 0;
    }
};
WT_FOR_EACH(PublishedProjectionSource);

}  // namespace wavetank
