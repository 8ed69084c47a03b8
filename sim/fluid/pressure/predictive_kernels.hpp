// PCISPH and PBF move the particles to where they are heading, and sum the density there.
#pragma once

#include "sim/fluid/pressure/pressure_kernels.hpp"

namespace wavetank {

/// Shao eq. 5 and Chang eq. 18. The walls' share stays first order, through their term.
struct RelaxPredictedDensity {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;
    WallViews walls;
    View<const float> density;
    float prototype_diagonal;  ///< per unit of mobility: PCISPH's delta; zero takes each particle's own

    WT_KERNEL Residual operator()(Index i) const {
        const Vec4 velocity = update.velocity[i];
        const float dt = update.rule.dt;
        const Vec4 sums = update.pairs.sum_in_fours(i, [&](const FourPairs& near) {
            const VectorLanes offset = near.offset - splat(-dt) * near.difference(velocity, update.velocity);
            return VectorLanes{near.volume * spline(square_roots(dot(offset, offset)) * near.inverse_spacing), {}, {}};
        });
        const float predicted = update.pairs.position[i].w * spline(0) + sums[0];
        const float compression =
            update.source[i] + predicted - density[i] + dt * dot(velocity, walls.terms[i].gradient);
        // The prototype has no walls. Beside one, its delta would overshoot.
        const float prototype = prototype_diagonal * update.rows[i].slope[3];
        const float own = update.rows[i].stiffness;
        return update.relax(i, compression, prototype * own > 1 ? 1 / prototype : own);
    }
};
WT_REDUCE(RelaxPredictedDensity);

/// Chang eq. 17, as a change of velocity: each correction acts along the gradients at the positions reached so far.
struct CorrectPositions {
    static constexpr bool hot = true;
    Pairs pairs;
    WallViews walls;
    View<const float> mobility;
    View<const float> pressure;
    View<const Vec4> velocity;  ///< w is the pressure applied so far
    View<Vec4> result;
    const SolveStatus* status;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        // The warm start acts from where the particles stand; from further on, it would halve the stable step.
        const float ahead = status->iterations > 0 ? dt : 0;
        const float own = pressure[i] - velocity[i][3];
        Vec4 sum = own * walls.terms[i].gradient;
        pairs.each(i, [&](const Pair& pair) {
            const Vec4 offset = (pair.offset + ahead * (velocity[i] - velocity[pair.j])) * pair.inverse_spacing;
            const float both = own + pressure[pair.j] - velocity[pair.j][3];
            sum += both * pair.volume * spline_slope(length(offset)) * pair.inverse_spacing * offset;
        });
        result[i] = with_w(velocity[i] - dt * mobility[i] * sum, pressure[i]);
    }
};
WT_FOR_EACH(CorrectPositions);

struct CopyVelocities {
    View<const Vec4> from;
    View<Vec4> to;

    WT_KERNEL void operator()(Index i) const { to[i] = from[i]; }
};
WT_FOR_EACH(CopyVelocities);

}  // namespace wavetank
