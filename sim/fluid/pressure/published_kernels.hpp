// Where the solvers as published differ from the iteration that ours share.
#pragma once

#include "sim/fluid/pressure/pressure_kernels.hpp"

namespace wavetank {

/// p_i += delta (rho*_i - rho_0), with one delta for all particles      Shao eq. 5
struct RelaxByPrototype {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;
    View<const float> mobility;
    float prototype_diagonal;  ///< per unit of mobility

    WT_KERNEL Residual operator()(auto i) const {
        const float dt = update.rule.dt;
        const auto gained = update.sph.pairs.sum(i, [&](const auto& pair) WT_INLINE {
            return pair.moved(dt * (update.velocity[pair.i] - update.velocity[pair.j])).weight() - pair.weight();
        });
        const auto compression = update.source[i] + gained + dt * dot(update.velocity[i], update.wall_gradient[i]);
        const auto diagonal = prototype_diagonal * mobility[i];
        return update.relax(i, compression, where_below(0.0F, diagonal, 1 / diagonal, 0.0F));
    }
};
WT_REDUCE(RelaxByPrototype);

/// Shao's algorithm 1, line 13, for soft solids: a particle that is heading into one is predicted to stop before the
/// virtual particle of eq. 11 (eq. 12). The solid stands still in the loop, and takes its force afterwards.
struct HoldAtSolids {
    /// In spacings: where the correction after the loop stops the fluid.
    static constexpr float reach = 0.9F;
    Pairs pairs;
    MatterViews matter;
    View<const Vec4> unpushed;
    View<const Vec4> velocity;
    PairField<Vec4> held;
    bool corrects;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const bool is_fluid = matter[i].is_fluid();
        held.set(i, !is_fluid ? unpushed[i] : corrects ? corrected(i) : velocity[i]);
    }

    WT_KERNEL Vec4 corrected(Index i) const {
        const float rest = reach * pairs.kernel.spacing;
        float total = 0;
        float distance = 0;
        Vec4 direction;
        Vec4 solid_velocity;
        pairs.each(i, [&](const Pair& pair) {
            const ParticleKind kind = matter[pair.j].kind;
            if (kind != ParticleKind::solid_surface && kind != ParticleKind::cloth) return;
            const float weight =
                cube(max(1 - length(pair.offset + dt * (velocity[i] - unpushed[pair.j])) / rest, 0.0F));
            total += weight;
            distance += weight * length(pair.offset);
            direction += weight * normalized(pair.offset);
            solid_velocity += weight * unpushed[pair.j];
        });
        if (total < 1e-20F) return velocity[i];
        const Vec4 normal = normalized(direction);
        const float excess =
            -dot(velocity[i] - solid_velocity / total, normal) - max(distance / total - rest, 0.0F) / dt;
        return velocity[i] + max(excess, 0.0F) * normal;
    }
};
WT_FOR_EACH(HoldAtSolids);

/// lambda_i = -C_i / (sum_k |grad_k C_i|^2 + epsilon), at the positions reached so far      Chang eq. 13 to 15 and 18
/// Only compression is corrected, and no correction is taken back. The multipliers add up to the pressure.
struct RelaxConstraint {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;
    View<const float> mobility;
    View<Vec4> reached;  ///< receives the velocities that lead to those positions
    float epsilon;       ///< per unit of mobility

    WT_KERNEL Residual operator()(auto i) const {
        const float dt = update.rule.dt;
        const auto [gradients, gained, squares] = update.sph.pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto later = pair.moved(dt * (update.velocity[pair.i] - update.velocity[pair.j]));
            const auto gradient = later.gradient();
            return terms(gradient, later.weight() - pair.weight(), mobility[pair.j] * dot(gradient, gradient));
        });
        const auto velocity = update.velocity[i];
        const auto constraint = max(update.source[i] + gained + dt * dot(velocity, update.wall_gradient[i]), 0.0F);
        const auto own = gradients + update.wall_gradient[i];
        const auto diagonal = mobility[i] * (dot(own, own) + epsilon) + squares;
        const auto before = update.trial[i];
        const auto after = before + where_below(0.0F, diagonal, constraint / (square(dt) * diagonal), 0.0F);
        update.applied[i] = before;
        update.settled[i] = after;
        update.trial.set(i, after);
        reached[i] = velocity;
        return {.compression = total(constraint), .speed_squared = greatest(dot(velocity, velocity))};
    }
};
WT_REDUCE(RelaxConstraint);

/// V_i / V0_i = 1 / (sum_j V0_j W_ij + gamma_i)      Band eq. 13
struct FindSwell {
    View<const float> density;
    View<const float> wall_density;
    View<float> swell;

    WT_KERNEL void operator()(Index i) const { swell[i] = 1 / (density[i] + wall_density[i]); }
};
WT_FOR_EACH(FindSwell);

/// One over a_ii = (V_i / m_i) |sum_j V_j grad W_ij|^2 + V_i sum_j V_j (V_j / m_j) |grad W_ij|^2      Band eq. 19
struct FindActualStiffness {
    static constexpr bool hot = true;
    Pairs pairs;
    View<const float> swell;
    View<const float> mobility;
    View<const Vec4> wall_gradient;
    View<float> stiffness;
    float push;
    float least_diagonal;  ///< per unit of mobility; without it a lone drop would have none

    WT_KERNEL void operator()(auto i) const {
        const auto [gradients, squares] = pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto gradient = swell[pair.j] * pair.gradient();
            return terms(gradient, mobility[pair.j] * dot(gradient, gradient));
        });
        const auto own = dot(gradients + wall_gradient[i], gradients + push * wall_gradient[i]);
        const auto diagonal = swell[i] * max(mobility[i] * own + squares, mobility[i] * least_diagonal);
        stiffness[i] = where_below(0.0F, diagonal, 1 / diagonal, 0.0F);
    }
};
WT_FOR_EACH(FindActualStiffness);

/// a_i = -(V_i / m_i) sum_j V_j (p_i + p_j) grad W_ij, with the actual volumes      Band eq. 8
struct ActualAcceleration {
    static constexpr bool hot = true;
    Pairs pairs;
    View<const float> swell;
    View<const float> pressure;
    View<const float> mobility;
    View<const Vec4> wall_gradient;
    View<const Vec4> unpushed;
    PairField<Vec4> velocity;
    float push;
    float dt;

    WT_KERNEL void operator()(auto i) const {
        const auto gradient = pairs.sum(i, [&](const auto& pair) WT_INLINE {
            return swell[pair.j] * (pressure[pair.i] + pressure[pair.j]) * pair.gradient();
        });
        velocity.set(i, unpushed[i] - dt * swell[i] * mobility[i] * (gradient + push * pressure[i] * wall_gradient[i]));
    }
};
WT_FOR_EACH(ActualAcceleration);

/// Band eq. 9, 16 and 18.
struct RelaxActualPressure {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;
    View<const float> swell;
    View<const float> stiffness;

    WT_KERNEL Residual operator()(auto i) const {
        const auto inflow = update.sph.pairs.sum(i, [&](const auto& pair) WT_INLINE {
            return swell[pair.j] * dot(update.velocity[pair.i] - update.velocity[pair.j], pair.gradient());
        });
        const auto rate = inflow + dot(update.velocity[i], update.wall_gradient[i]);
        return update.relax(i, update.source[i] + update.rule.dt * rate, stiffness[i]);
    }
};
WT_REDUCE(RelaxActualPressure);

/// Takes the trial pressures as the result, and finds the greatest speed that they give.
struct KeepTrialPressure {
    using Result = Residual;
    PressureUpdate update;

    WT_KERNEL Residual operator()(Index i) const {
        update.applied[i] = update.settled[i] = update.trial[i];
        const float speed_squared = length_squared(update.velocity[i]);
        return {.descent = speed_squared, .speed_squared = speed_squared};
    }
};
WT_REDUCE(KeepTrialPressure);

}  // namespace wavetank
