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
    View<const float> mobility;
    float prototype_diagonal;  ///< per unit of mobility: PCISPH's delta; zero takes each particle's own

    WT_KERNEL Residual operator()(Index i) const { return finish(i, gather(i)); }

    WT_KERNEL float gather(Index i) const {
        return update.moments.pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
            const VectorLanes offset =
                near.offset + update.rule.dt * (update.velocity[i] - near.gather(update.velocity));
            return near.volume * spline(square_root(dot(offset, offset)) * near.inverse_spacing);
        });
    }

    WT_KERNEL Residual finish(Index i, float others) const {
        const float predicted = update.moments.pairs.position[i].w * spline(0) + others;
        const float compression = update.source[i] + predicted - density[i] +
                                  update.rule.dt * dot(update.velocity[i], walls.terms[i].gradient);
        // The prototype has no walls. Beside one, its delta would overshoot.
        const float prototype = prototype_diagonal * mobility[i];
        const float own = update.rows[i].stiffness();
        return update.relax(OneItem{i}, compression, prototype * own > 1 ? 1 / prototype : own);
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
        const Vec4 others = pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
            const VectorLanes other = near.gather(velocity);
            const VectorLanes offset = near.offset + ahead * (velocity[i] - other);
            const Lanes slope = spline_slope(square_root(dot(offset, offset)) * near.inverse_spacing);
            return (own + near.gather(pressure) - other.w) * near.volume * slope * offset;
        });
        const Vec4 sum = own * walls.terms[i].gradient + square(pairs.inverse_spacing) * others;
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
