// The pressure equation in the volume-centric form of Band et al. 2018, with the walls as one term.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/particles/matter.hpp"
#include "sim/fluid/pressure/packing_stress_kernels.hpp"
#include "sim/compute/relaxation.hpp"

namespace wavetank {

struct GradientSums {
    Vec4 gradient;  ///< w is the sum of its squares, each times the neighbour's mobility
    Stress moments;
};

struct GradientLanes {
    VectorLanes gradient, diagonal, shear;

    WT_KERNEL void operator+=(const GradientLanes& other) {
        gradient += other.gradient;
        diagonal.add_xyz(other.diagonal);
        shear.add_xyz(other.shear);
    }
};

WT_KERNEL GradientSums total(const GradientLanes& sums) {
    return {total(sums.gradient), {total(sums.diagonal), total(sums.shear)}};
}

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
    Moments moments;
    WallViews walls;
    View<const Matter> matter;
    View<const float> density;
    View<const float> mobility;
    View<const Vec4> travel;  ///< w is the last step's pressure
    View<PressureRow> rows;
    View<PackedStress> stress;  ///< empty if nothing will apply it
    bool all_alike;

    WT_KERNEL Result operator()(Index i) const { return finish(i, gather(i)); }

    WT_KERNEL GradientSums gather(Index i) const {
        const auto sum_with = [&](auto mobility_of) WT_INLINE {
            return moments.pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
                const VectorLanes& r = near.offset;
                const VectorLanes g = near.factor * r;
                return GradientLanes{{g.x, g.y, g.z, mobility_of(near) * dot(g, g)},
                                     {g.x * r.x, g.y * r.y, g.z * r.z},
                                     {g.x * r.y, g.y * r.z, g.z * r.x}};
            });
        };
        if (all_alike) return sum_with([&](const PairLanes& /*near*/) WT_INLINE { return mobility[i]; });
        return sum_with([&](const PairLanes& near) WT_INLINE { return near.gather(mobility); });
    }

    WT_KERNEL Result finish(Index i, const GradientSums& sums) const {
        const Pairs& pairs = moments.pairs;
        const WallTerm& wall = walls.terms[i];
        const Vec4 slope = sums.gradient + wall.gradient;
        float diagonal = mobility[i] * length_squared(slope) + max(pairs.position[i].w, 1.0F) * sums.gradient[3];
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
        if (stress.size > 0)
            stress[i] = PackedStress::of(packing_stress(sums.moments, wall, travel[i].w), moments.lever(OneItem{i}));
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
    static constexpr bool hot = true;
    WallViews walls;
    Moments moments;
    View<const Matter> matter;
    View<const float> density;
    View<const Vec4> velocity;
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
        source[i] = active ? present - dt * walls.flux(i, moments.pairs.position[i]) : inactive;
        const float pressure = active ? warm_start * last_pressure[i] : 0;
        unknowns.start(i, pressure);
        // Only the solve for divergence begins with the velocities.
        if (goal == PressureGoal::no_divergence) return moments.note_velocity(OneItem{i}, velocity[i]);
        moments.note_pressure(OneItem{i}, pressure);
    }

    /// In Shao eq. 7 solids have none. Water then sinks into their surface, and ice displaces too little to float.
    WT_KERNEL bool has_pressure(Index i) const {
        if (matter[i].kind != ParticleKind::solid_surface) return matter[i].is_fluid();
        bool wet = false;
        moments.pairs.each(i, [&](const Pair& pair) {
            wet = wet || (matter[pair.j].is_fluid() && pair.distance_in_spacings() < 1.5F);
        });
        return wet && matter[i].mobility() > 0;
    }
};
WT_FOR_EACH(BeginPressure);

/// Eq. 8. The w of a velocity adds up the pressures that went into it.
struct PressureAcceleration {
    static constexpr bool hot = true;
    Moments moments;
    View<const PressureRow> rows;
    View<const float> mobility;
    View<const float> pressure;
    View<const Vec4> velocity;
    View<Vec4> result;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        apply(OneItem{i}, moments.pairs.sum(i, [&](const Pair& pair) { return pressure[pair.j] * pair.gradient(); }));
    }

    WT_KERNEL bool suits_eight(Index first) const { return moments.serve({first}); }
    template <class Batch = LaneItems>
    WT_KERNEL void eight(Index first) const {
        apply(Batch{first}, moments.pressure_sum(Batch{first}));
    }

    template <class Batch>
    WT_KERNEL void apply(Batch at, const typename Batch::Vector& others) const {
        const auto own = at.read(pressure);
        const auto push = others + own * at.read(rows, &PressureRow::slope);
        const auto next = at.read(velocity) + with_w(-dt * at.read(mobility) * push, own);
        moments.note_velocity(at, next);
        at.write(result, next);
    }
};
WT_FOR_EACH(PressureAcceleration);

/// What the kernels that update the pressure share.
struct PressureUpdate {
    Moments moments;
    View<const PressureRow> rows;
    View<const float> source;
    View<const Vec4> velocity;
    Unknowns unknowns;
    RelaxationRule rule;

    template <class Batch, class Number = typename Batch::Number>
    WT_KERNEL Residual relax(Batch at, const Number& compression, const Number& stiffness) const {
        const auto own = at.read(velocity);
        const float speed_squared = at.largest(dot(own, own));
        const Residual residual = rule.relax(unknowns, at, compression, stiffness);
        moments.note_pressure(at, at.read(unknowns.trial));
        return {residual.sums, speed_squared};
    }
};

/// Eq. 9 and 18: the density at the end of the step, to first order.
struct RelaxPressure {
    static constexpr bool hot = true;
    using Result = Residual;
    PressureUpdate update;

    WT_KERNEL Residual operator()(Index i) const {
        const auto flux = [&](const Pair& pair) { return update.velocity[pair.j] * pair.gradient(); };
        return apply(OneItem{i}, sum3(update.moments.pairs.sum(i, flux)));
    }

    WT_KERNEL bool suits_eight(Index first) const { return update.moments.serve({first}); }
    template <class Batch = LaneItems>
    WT_KERNEL Residual eight(Index first) const {
        return apply(Batch{first}, update.moments.velocity_sum(Batch{first}));
    }

    template <class Batch>
    WT_KERNEL Residual apply(Batch at, const typename Batch::Number& others) const {
        const auto row = at.read(update.rows, &PressureRow::slope);
        return update.relax(at, at.read(update.source) + update.rule.dt * (dot(at.read(update.velocity), row) - others),
                            row.w);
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
        // It starts high, since most solves are short, and rises slowly, or the pressure of still water would swing.
        s.momentum = s.streak > 0 ? static_cast<float>(s.streak + 8) / static_cast<float>(s.streak + 13) : 0;
    }
};
WT_FOR_EACH(JudgeResidual);

}  // namespace wavetank
