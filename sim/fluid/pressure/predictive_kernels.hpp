// PCISPH and PBF move the particles to where they are heading, and sum the density there.
#pragma once

#include "sim/fluid/pressure/pressure_kernels.hpp"

namespace wavetank {

/// Shao eq. 5 and Chang eq. 18. The walls' share stays first order, through their term.
struct RelaxPredictedDensity {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;
    View<const float> density;
    View<const float> mobility;
    float prototype_diagonal;  ///< per unit of mobility: PCISPH's delta; zero takes each particle's own

    WT_KERNEL Residual operator()(auto i) const {
        const Pairs& pairs = update.sph.pairs;
        const float dt = update.rule.dt;
        const auto others = pairs.sum(i, [&](const auto& pair) WT_INLINE {
            return pair.moved(dt * (update.velocity[pair.i] - update.velocity[pair.j])).weight();
        });
        const auto predicted = pairs.volume[i] * pairs.kernel.spline(0.0F) + others;
        const auto compression =
            update.source[i] + predicted - density[i] + dt * dot(update.velocity[i], update.wall_gradient[i]);
        // The prototype has no walls. Beside one, its delta would overshoot.
        const auto prototype = prototype_diagonal * mobility[i];
        const auto own = update.stiffness[i];
        return update.relax(i, compression, where_below(1.0F, prototype * own, 1 / prototype, own));
    }
};
WT_REDUCE(RelaxPredictedDensity);

/// Chang eq. 17, as a change of velocity: each correction acts along the gradients at the positions reached so far.
struct CorrectPositions {
    static constexpr bool hot = true;
    Pairs pairs;
    View<const Vec4> wall_gradient;
    View<const float> mobility;
    View<const float> added;  ///< to the pressure since the last correction
    View<const Vec4> unpushed;
    View<const Vec4> last_velocity;
    View<Vec4> corrections;  ///< their sum so far
    PairField<Vec4> velocity;
    const SolveStatus* status;
    float dt;
    float push;  ///< see WallViews

    WT_KERNEL void operator()(auto i) const {
        // The warm start acts from where the particles stand; from further on, it would halve the stable step.
        const float ahead = status->iterations > 0 ? dt : 0;
        const auto others = pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto later = pair.moved(ahead * (last_velocity[pair.i] - last_velocity[pair.j]));
            return (added[pair.i] + added[pair.j]) * later.gradient();
        });
        const auto sum = corrections[i] - dt * mobility[i] * (others + push * added[i] * wall_gradient[i]);
        corrections[i] = sum;
        velocity.set(i, unpushed[i] + sum);
    }
};
WT_FOR_EACH(CorrectPositions);

struct PrepareCorrection {
    View<const float> trial;
    View<const float> applied;
    View<const Vec4> velocity;
    View<float> added;
    View<Vec4> last_velocity;
    const SolveStatus* status;

    WT_KERNEL void operator()(Index i) const {
        const bool is_first = status->iterations == 0;
        added[i] = trial[i] - (is_first ? 0 : applied[i]);
        last_velocity[i] = is_first ? Vec4() : velocity[i];
    }
};
WT_FOR_EACH(PrepareCorrection);

}  // namespace wavetank
