// The pressure equation in the volume-centric form of Band et al. 2018, with the walls as one term.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/fluid/matter.hpp"
#include "sim/fluid/pressure/packing_stress_kernels.hpp"
#include "sim/fluid/pressure/relaxation.hpp"

namespace wavetank {

struct GradientSums {
    Vec4 gradient;
    Vec4 squares;
    Stress moments;

    WT_KERNEL void operator+=(const GradientSums& other) {
        gradient += other.gradient;
        squares += other.squares;
        moments += other.moments;
    }
};

struct Mobilities {
    View<const Matter> matter;
    View<float> mobility;

    WT_KERNEL void operator()(Index i) const { mobility[i] = matter[i].mobility(); }
};
WT_FOR_EACH(Mobilities);

/// Eq. 19. The same pass measures the packing's stress, and sums the fluid's present compression.
struct BuildRows {
    static constexpr bool hot = true;
    using Result = FloatSum;
    Pairs pairs;
    WallViews walls;
    View<const Matter> matter;
    View<const float> density;
    View<const float> mobility;
    View<const Vec4> travel;  ///< w is the last step's pressure
    View<PressureRow> rows;
    View<Stress> stress;

    WT_KERNEL Result operator()(Index i) const { return finish(i, gather(i)); }

    WT_KERNEL GradientSums gather(Index i) const {
        return pairs.sum(i, [&](const Pair& pair) {
            const Vec4 gradient = pair.gradient();
            return GradientSums{gradient, gradient * gradient * mobility[pair.j], packing_moments(pair)};
        });
    }

    WT_KERNEL Result finish(Index i, const GradientSums& sums) const {
        const WallTerm& wall = walls.terms[i];
        const Vec4 slope = sums.gradient + wall.gradient;
        float diagonal = mobility[i] * length_squared(slope) + max(pairs.position[i].w, 1.0F) * sum3(sums.squares);
        // Between two walls the gradients cancel, and the particle would seem infinitely stiff.
        float walls_alone = 0;
        for (int k = 0; k < wall.count; ++k) {
            const Vec4 gradient = walls.gradients[i].of[k];
            walls_alone += 0.25F * mobility[i] * length_squared(gradient);
            // All particles on a light body push it at once, which Jacobi must allow for.
            if (wall.yields) {
                diagonal += 0.5F * length(gradient) / walls.spacing *
                            walls.crowd_mobility(wall.bodies[k], pairs.position[i], normalized(gradient));
            }
        }
        diagonal = max(diagonal, max(walls_alone, 0.05F * mobility[i] * square(pairs.inverse_spacing)));
        stress[i] = packing_stress(sums.moments, wall, travel[i].w);
        rows[i] = {with_w(slope, diagonal > 0 ? 1 / diagonal : 0)};
        return {matter[i].is_fluid() ? max(density[i] + wall.density() - 1, 0.0F) : 0};
    }
};
WT_REDUCE(BuildRows);

enum class PressureGoal : int {
    density,        ///< the rest density at the end of the step
    no_new_error,   ///< no more compression than there is now
    no_divergence,  ///< no compression of particles that are surrounded, whatever their density
};

struct BeginPressure {
    /// A source that keeps a particle's pressure at zero.
    static constexpr float inactive = -1e6F;
    WallViews walls;
    Pairs pairs;
    View<const Matter> matter;
    View<const float> density;
    View<const float> last_pressure;
    View<float> source;
    Unknowns unknowns;
    PressureGoal goal;
    float warm_start;
    float drift_limit;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const float excess = density[i] + walls.terms[i].density() - 1;
        // Bodies give way only in the solve for density.
        const bool active =
            has_pressure(i) && (goal != PressureGoal::no_divergence || (excess > -0.1F && !walls.terms[i].yields));
        const float present =
            goal == PressureGoal::no_divergence ? 0 : min(excess, goal == PressureGoal::density ? drift_limit : 0);
        source[i] = active ? present - dt * walls.flux(i, pairs.position[i]) : inactive;
        unknowns.start(i, active ? warm_start * last_pressure[i] : 0);
    }

    /// In Shao eq. 7 solids have none. Water then sinks into their surface, and ice displaces too little to float.
    WT_KERNEL bool has_pressure(Index i) const {
        if (matter[i].kind != ParticleKind::solid_surface) return matter[i].is_fluid();
        bool wet = false;
        pairs.each(i, [&](const Pair& pair) {
            wet = wet || (matter[pair.j].is_fluid() && pair.distance_in_spacings() < 1.5F);
        });
        return wet && matter[i].mobility() > 0;
    }
};
WT_FOR_EACH(BeginPressure);

/// Eq. 8. The w of a velocity adds up the pressures that went into it.
struct PressureAcceleration {
    static constexpr bool hot = true;
    Pairs pairs;
    View<const PressureRow> rows;
    View<const float> mobility;
    View<const float> pressure;
    View<const Vec4> velocity;
    View<Vec4> result;
    float dt;

    WT_KERNEL void operator()(Index i) const { finish(i, gather(i)); }

    WT_KERNEL Vec4 gather(Index i) const {
        return pairs.sum(i, [&](const Pair& pair) { return splat(pressure[pair.j]) * pair.gradient(); });
    }

    WT_KERNEL void finish(Index i, Vec4 others) const {
        result[i] = velocity[i] + with_w(-dt * mobility[i] * (others + pressure[i] * rows[i].slope), pressure[i]);
    }
};
WT_FOR_EACH(PressureAcceleration);

/// What the kernels that update the pressure share.
struct PressureUpdate {
    Pairs pairs;
    View<const PressureRow> rows;
    View<const float> source;
    View<const Vec4> velocity;
    Unknowns unknowns;
    RelaxationRule rule;

    WT_KERNEL Residual relax(Index i, float compression, float stiffness) const {
        Residual residual = rule.relax(unknowns, i, compression, stiffness);
        residual.speed_squared = length_squared(velocity[i]);
        return residual;
    }
};

/// Eq. 9 and 18: the density at the end of the step, to first order.
struct RelaxPressure {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;

    WT_KERNEL Residual operator()(Index i) const { return finish(i, gather(i)); }

    WT_KERNEL Vec4 gather(Index i) const {
        return update.pairs.sum(i, [&](const Pair& pair) { return update.velocity[pair.j] * pair.gradient(); });
    }

    WT_KERNEL Residual finish(Index i, Vec4 others) const {
        const PressureRow& row = update.rows[i];
        return update.relax(i, update.source[i] + update.rule.dt * sum3(update.velocity[i] * row.slope - others),
                            row.stiffness());
    }
};
WT_REDUCE(RelaxPressure);

/// Decides on the device whether to go on.
struct JudgeResidual {
    SolveStatus* status;
    View<float> history;
    float tolerance;
    float particles;
    int min_iterations;
    int max_iterations;
    bool accelerated;

    WT_KERNEL void operator()(Index /*only*/) const {
        SolveStatus& s = *status;
        const Vec4 sums = s.fluid.sums + s.walls.sums;
        s.error = is_finite(sums) ? max(sums[0], sums[1]) / particles : INFINITY;
        if (s.iterations < history.size) history[s.iterations] = s.error;
        ++s.iterations;
        const bool converged = s.error <= tolerance && s.iterations >= min_iterations;
        s.done = converged || s.iterations >= max_iterations || s.error == INFINITY ? 1 : 0;

        // Plain Jacobi is left to diverge, since the limits of omega are there to be seen.
        const bool diverging = accelerated && s.error > 3 * s.least_error;
        if (diverging) s.caution *= 0.8F;
        s.least_error = diverging ? s.error : min(s.least_error, s.error);
        s.streak = !accelerated || diverging || sums[2] < 0 ? 0 : s.streak + 1;
        s.momentum = static_cast<float>(s.streak) / static_cast<float>(s.streak + 3);
    }
};
WT_FOR_EACH(JudgeResidual);

}  // namespace wavetank
