// The pressure equation in the volume-centric form of Band et al. 2018, with the walls as one term gamma. The same
// gradients give the force of a pressure and the change of a density, so pressure does no work on fluid that keeps its
// density.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/operators.hpp"
#include "sim/compute/relaxation.hpp"
#include "sim/fluid/pressure/pressure_tuning.hpp"
#include "sim/fluid/suction_kernels.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

enum class PressureGoal : int {
    density,        ///< the rest density at the end of the step
    no_new_error,   ///< no more compression than there is now
    no_divergence,  ///< no compression of particles that are surrounded, whatever their density
};

/// How much of a particle's present error of density one step undoes.
struct Restoration {
    View<const float> strain;
    float drift_limit;
    float drift_beside_solids;  ///< no more than `drift_limit` if there are none
    float haste;
    bool is_steady;

    WT_KERNEL float of(Index i, float excess, bool can_pull) const {
        if (can_pull && excess < 0)
            return haste * max(SuctionTuning::closing_share * excess, -SuctionTuning::most_closed);
        if (!is_steady) return excess;
        const float stirred = min(square(strain[i] / SteadyTuning::stirring_strain), 1.0F);
        const float slight = clamp(excess, -SteadyTuning::slight_gap, SteadyTuning::slight_compression);
        return excess - (1 - SteadyTuning::feedback) * (1 - stirred) * slight;
    }
};

/// p = lambda (the last pressure) + (1 - lambda) (its slow mean).
struct WarmStart {
    View<const float> guess;
    View<const float> usual;
    float share;  ///< lambda
    float usual_share;

    WT_KERNEL float of(Index i) const {
        const float most = SteadyTuning::most_mean * guess[i];
        return share * guess[i] + usual_share * clamp(usual[i], min(most, 0.0F), max(most, 0.0F));
    }
};

/// The source is the compression that a particle would end the step with if no particle moved.
struct BeginPressure {
    /// A source that keeps a particle's pressure at zero.
    static constexpr float inactive = -1e6F;
    static constexpr bool hot = true;
    Pairs pairs;
    WallViews walls;
    MatterViews matter;
    View<const float> density;
    View<const std::uint8_t> sealed;
    Restoration restoration;
    WarmStart warm_start;
    View<float> source;
    View<float> lowest;
    PairField<float> trial;
    View<float> settled;
    PressureGoal goal;
    float suction;
    bool has_capillarity;
    bool solids_have_pressure;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        if (matter[i].is_fluid() && matter[i].mobility() == 0) return keep_given_pressure(i);
        const float excess = density[i] + walls.density[i] - 1;
        // Bodies give way only in the main solve.
        const bool surrounded = excess > -PressureTuning::surface_lack && !walls.terms[i].yields;
        const bool active = has_pressure(i) && (goal != PressureGoal::no_divergence || surrounded);
        // Liquid that is pressed closes its gaps by giving way. It starts to pull once it has no pressure left to give.
        const bool can_pull = suction > 0 && sealed[i] != 0 && warm_start.guess[i] <= 0 && !peels(i);
        source[i] = active ? present(i, excess, can_pull) - dt * walls.flux(i, pairs.position[i]) : inactive;
        lowest[i] = can_pull ? -suction : 0;
        settled[i] = active ? max(warm_start.of(i), lowest[i]) : 0;
        trial.set(i, settled[i]);
    }

    /// Fluid that an inlet or an outlet holds is a wall to the rest, with the pressure that they have given it.
    WT_KERNEL void keep_given_pressure(Index i) const {
        source[i] = inactive;
        settled[i] = lowest[i] = warm_start.share > 0 ? max(warm_start.guess[i], 0.0F) : 0;
        trial.set(i, settled[i]);
    }

    WT_KERNEL float present(Index i, float excess, bool can_pull) const {
        if (goal == PressureGoal::no_divergence) return 0;
        if (goal == PressureGoal::no_new_error) return can_pull ? 0 : min(excess, 0.0F);
        const float undone = restoration.of(i, excess, can_pull);
        const bool may_exceed =
            undone > restoration.drift_limit && restoration.drift_beside_solids > restoration.drift_limit;
        return min(undone,
                   may_exceed && is_beside_solid(i) ? restoration.drift_beside_solids : restoration.drift_limit);
    }

    /// Surface tension draws a contact line along a wall, so there air creeps one neighbour further. Without that, a
    /// drop would cling to a wall that it does not wet.
    WT_KERNEL bool peels(Index i) const {
        if (!has_capillarity || walls.terms[i].count == 0) return false;
        bool near_air = false;
        pairs.each(i, [&](const Pair& pair) {
            near_air = near_air || (sealed[pair.j] == 0 && dot(walls.gradient[i], walls.gradient[pair.j]) > 0 &&
                                    pair.factor < 0 && matter[pair.j].is_fluid());
        });
        return near_air;
    }

    WT_KERNEL bool is_beside_solid(Index i) const {
        bool beside = !matter[i].is_fluid();
        pairs.each(i, [&](const Pair& pair) { beside = beside || !matter[pair.j].is_fluid(); });
        return beside;
    }

    /// In Shao eq. 7 solids have none. Water then sinks into their surface, and ice displaces too little to float.
    WT_KERNEL bool has_pressure(Index i) const {
        if (matter[i].kind != ParticleKind::solid_surface || !solids_have_pressure) return matter[i].is_fluid();
        bool wet = false;
        pairs.each(i, [&](const Pair& pair) {
            wet = wet || (matter[pair.j].is_fluid() && pair.distance_in_spacings() < PressureTuning::wetting_distance);
        });
        return wet && matter[i].mobility() > 0;
    }
};
WT_FOR_EACH(BeginPressure);

struct CopyVelocities {
    static constexpr bool hot = true;
    View<const Vec4> from;
    PairField<Vec4> to;

    WT_KERNEL void operator()(auto i) const { to.set(i, from[i]); }
};
WT_FOR_EACH(CopyVelocities);

/// v_i = v*_i - (dt / rho_i) [ sum_j V_j (p_i + p_j) grad W_ij + p_i grad gamma_i ]      Band et al. 2018, eq. 8
struct PressureAcceleration {
    static constexpr bool hot = true;
    Operators sph;
    PairField<float> pressure;
    View<const float> mobility;
    View<const Vec4> wall_gradient;
    View<const Vec4> unpushed;
    PairField<Vec4> velocity;
    float dt;
    float push = 1;  ///< see WallViews

    WT_KERNEL void operator()(auto i) const {
        const auto gradient = sph.symmetric_gradient(pressure, i) + push * pressure[i] * wall_gradient[i];
        velocity.set(i, unpushed[i] - dt * mobility[i] * gradient);
    }
};
WT_FOR_EACH(PressureAcceleration);

/// What the kernels that update the pressure share.
struct PressureUpdate {
    Operators sph;
    View<const Vec4> wall_gradient;
    View<const float> stiffness;
    View<const float> source;
    View<const float> lowest;
    PairField<Vec4> velocity;
    PairField<float> trial;
    View<float> settled;
    View<float> applied;  ///< the pressures that went into `velocity`
    RelaxationRule rule;

    /// At the end of the step, to first order (eq. 9):
    ///   e_i = source_i + dt [ v_i . grad gamma_i - sum_j V_j (v_j - v_i) . grad W_ij ]
    WT_KERNEL auto compression(auto i) const {
        return source[i] + rule.dt * (dot(velocity[i], wall_gradient[i]) - sph.divergence(velocity, i));
    }

    template <class Number>
    WT_KERNEL Residual relax(auto i, const Number& error, const Number& own_stiffness) const {
        Relaxed<Number> next = rule.relax(Unknown<Number>{.trial = trial[i],
                                                          .settled = settled[i],
                                                          .compression = error - rule.status->allowance,
                                                          .stiffness = own_stiffness,
                                                          .lowest = lowest[i]});
        applied[i] = trial[i];
        settled[i] = next.settled;
        trial.set(i, next.trial);
        next.residual.speed_squared = greatest(dot(velocity[i], velocity[i]));
        next.residual.pressure = total(next.trial);
        return next.residual;
    }
};

/// Jacobi's answer to the compression (eq. 18).
struct RelaxPressure {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;

    WT_KERNEL Residual operator()(auto i) const { return update.relax(i, update.compression(i), update.stiffness[i]); }
};
WT_REDUCE(RelaxPressure);

/// Particles in disorder sum to a little more than the rest density. An enclosed liquid cannot swell to undo that, and
/// a solve that insisted would raise the pressure until the particles jammed. So the liquid as a whole gives way once
/// its mean pressure is more than it needs.
struct Enclosure {
    float compliance = 0;  ///< the compression that is allowed for each pascal more
    float needed_pressure = 0;

    WT_KERNEL float allowance(float mean_pressure) const {
        return compliance > 0 ? compliance * max(mean_pressure - needed_pressure, 0.0F) : 0;
    }
};

/// Decides on the device whether to go on, and with how much momentum.
struct JudgeResidual {
    SolveStatus* status;
    View<float> history;
    float tolerance;
    float particles;
    int min_iterations;
    int max_iterations;
    bool accelerated;
    Enclosure enclosure;

    WT_KERNEL void operator()(Index /*only*/) const {
        SolveStatus& s = *status;
        Residual sums = s.fluid;
        sums += s.walls;
        s.error = sums.is_finite() ? max(sums.compression, sums.expansion) / particles : INFINITY;
        if (s.iterations < history.size) history[s.iterations] = s.error;
        ++s.iterations;
        s.allowance = enclosure.allowance(s.fluid.pressure / particles);
        const bool converged = s.error <= tolerance && s.iterations >= min_iterations;
        s.done = converged || s.iterations >= max_iterations || s.error == INFINITY ? 1 : 0;

        // Plain Jacobi is left to diverge, since the limits of omega are there to be seen.
        const bool diverging = accelerated && s.error > PressureTuning::diverging_growth * s.least_error;
        if (diverging) s.step_share *= PressureTuning::diverging_cut;
        s.least_error = diverging ? s.error : min(s.least_error, s.error);
        s.streak = !accelerated || diverging || sums.descent < 0 ? 0 : s.streak + 1;
        const float age = static_cast<float>(s.streak) + PressureTuning::momentum_head_start;
        s.momentum = s.streak > 0 ? age / (age + PressureTuning::momentum_lag) : 0;
    }
};
WT_FOR_EACH(JudgeResidual);

/// Keeps what the next steps need of the solve that was accepted.
struct RememberPressure {
    static constexpr bool hot = true;
    View<const float> settled;
    View<const std::uint8_t> sealed;
    View<float> guess;
    View<float> usual;
    View<float> tension;
    float mean_rate;

    WT_KERNEL void operator()(Index i) const {
        guess[i] = settled[i];
        usual[i] = without_trace(usual[i] + mean_rate * (settled[i] - usual[i]));
        const auto pulling = tension[i] + SuctionTuning::tension_rate * (max(-settled[i], 0.0F) - tension[i]);
        tension[i] = sealed[i] != 0 ? without_trace(pulling) : 0;
    }

    /// A mean that fades would end as a subnormal number, on which a processor can take a hundred times as long.
    WT_KERNEL static float without_trace(float pressure) {
        constexpr float trace = 1e-12F;
        return fabsf(pressure) < trace ? 0 : pressure;
    }
};
WT_FOR_EACH(RememberPressure);

}  // namespace wavetank
