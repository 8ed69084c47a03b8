// The particles' half of the coupling: what walls do to the particles on them within an iteration, and what they get
// back.
#pragma once

#include "sim/boundary/reaction_kernels.hpp"
#include "sim/compute/operators.hpp"
#include "sim/compute/relaxation.hpp"
#include "sim/fluid/coupling/impedance.hpp"
#include "sim/fluid/coupling/wall_drag.hpp"
#include "sim/fluid/shear_kernels.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// What friction or drag did to a particle along one wall.
struct Rub {
    Vec4 change;  ///< of its velocity
    Vec4 normal;
    float share = 0;  ///< of its slip that this took away
};

/// Everything that acts between the particles and the walls.
struct WallForces {
    WallViews walls;
    View<const Vec4> position;
    View<const float> volume;
    MatterViews matter;
    View<const float> pressure;
    View<const Symmetric<Vec4>> stress;     ///< of the shear correction
    PerContact<const Vec4> wall_pressures;  ///< what the walls' own pressures add to p grad gamma; may be empty
    PerContact<Rub> friction;               ///< empty if no wall has any
    View<Rub> drag;                         ///< against the nearest wall; empty if no liquid sticks
    float dt;

    /// The force per volume with which a particle presses on a body.
    WT_KERNEL Vec4 pressing(Index i, int k) const {
        return walls.push * pressure[i] * walls.contacts(i, k).gradient +
               (wall_pressures.empty() ? Vec4() : wall_pressures(i, k));
    }
    WT_KERNEL float real_volume(Index i) const { return volume[i] * walls.unit_volume(); }
    WT_KERNEL float mass(Index i) const { return matter[i].rest_density * real_volume(i); }
    WT_KERNEL Vec4 lever(Index i, int body) const { return position[i] - walls.bodies[body].state.centre; }

    /// Calls `visit(body, rub)`.
    template <class Visit>
    WT_KERNEL void each_rub(Index i, Visit visit) const {
        for (int k = 0; !friction.empty() && k < walls.terms[i].count; ++k) {
            if (friction(i, k).share > 0) visit(walls.contacts(i, k).body, friction(i, k));
        }
        if (drag.size > 0 && drag[i].share > 0) visit(walls.terms[i].nearest_body, drag[i]);
    }
};

/// Viscous drag, by backward Euler, and Coulomb friction (Koschier eq. 15 and 16): the impulse that would stop the
/// slip, up to mu times the impulse with which the trial pressure presses on the wall.
struct RubWalls {
    WallForces forces;
    WallDrag sticking;
    PairField<Vec4> velocity;
    /// No slip needs a change of more than the flow's own speed to stop it. Only a particle that is wedged would, and
    /// without this limit its pressure and its friction would drive each other up until they threw a body.
    float most_change;

    WT_KERNEL void operator()(Index i) const {
        const WallViews& walls = forces.walls;
        const float mobility = forces.matter[i].is_fluid() ? forces.matter[i].mobility() : 0;
        Vec4 result = velocity[i];
        const auto slip = [&](int body, Vec4 normal) WT_INLINE {
            const Vec4 relative = result - walls.bodies[body].state.velocity_at(forces.position[i]);
            return relative - dot(relative, normal) * normal;
        };
        if (forces.drag.size > 0) {
            const float grip = mobility * sticking.grip(i);
            const float share = grip / (1 + grip);
            const Vec4 normal = walls.terms[i].normal;
            forces.drag[i] = {grip > 0 ? -share * slip(walls.terms[i].nearest_body, normal) : Vec4(), normal, share};
            result += forces.drag[i].change;
        }
        for (int k = 0; !forces.friction.empty() && k < walls.terms[i].count; ++k) {
            const WallContact& contact = walls.contacts(i, k);
            const Vec4 normal = normalized(contact.gradient);
            const float pressed =
                forces.dt * mobility * dot(forces.pressing(i, k) + stress_on_wall(forces.stress[i], contact), normal);
            const float most = min(walls.bodies[contact.body].friction * pressed, most_change);
            const Vec4 sliding = slip(contact.body, normal);
            const float share = most > 0 ? most / max(length(sliding), most) : 0;
            forces.friction(i, k) = {-share * sliding, normal, share};
            result -= share * sliding;
        }
        velocity.set(i, result);
    }
};
WT_FOR_EACH(ForMarked<RubWalls>);

/// How the next trial pressure of a particle falls as its walls give way.
struct PressureGain {
    View<const float> stiffness;
    View<const float> lowest;
    RelaxationRule rule;

    /// The change of the settled and of the trial pressure for a unit of compression.
    WT_KERNEL float settled(Index i) const { return rule.step() * stiffness[i]; }
    WT_KERNEL float trial(Index i) const { return settled(i) * (1 + rule.status->momentum + rule.overshoot()); }
};

/// The reaction to the walls' push and rub (Koschier section 5.2; Karrer eq. 4.9), and its impedance, on the bodies
/// that yield. Applied at the particle, it conserves angular momentum for every method.
struct TrialLoads {
    using Sum = FluidLoad;
    WallForces forces;
    PressureGain gain;
    FluidLoads sums;
    float wall_pressure_share;  ///< the impedance of the walls' own pressures over that of the particles'

    template <class SumOf>
    WT_KERNEL void operator()(Index i, SumOf sum_of) const {
        const WallViews& walls = forces.walls;
        // Between two bodies that both give way, each is solved as if the other gave way as much.
        float yielding = 0;
        for (int k = 0; k < walls.terms[i].count; ++k)
            yielding += walls.bodies[walls.contacts(i, k).body].yields ? 1 : 0;
        const float resisting = forces.pressure[i] > gain.lowest[i] ? yielding * gain.trial(i) : 0;
        for (int k = 0; k < walls.terms[i].count; ++k) {
            const WallContact& contact = walls.contacts(i, k);
            if (!walls.bodies[contact.body].yields) continue;
            const Vec4 lever = forces.lever(i, contact.body);
            const float per_pressure = forces.dt * forces.real_volume(i);
            FluidLoad& sum = sum_of(contact.body);
            sum.impulse = sum.impulse + impulse_at(lever, per_pressure * forces.pressing(i, k));
            sum.impedance.add(per_pressure * forces.dt * (resisting + wall_pressure_share * gain.trial(i)), lever,
                              contact.gradient);
        }
        forces.each_rub(i, [&](int body, const Rub& rub) WT_INLINE {
            if (!walls.bodies[body].yields) return;
            FluidLoad& sum = sum_of(body);
            sum.impulse = sum.impulse - impulse_at(forces.lever(i, body), forces.mass(i) * rub.change);
            sum.impedance.add_across(forces.mass(i) * rub.share, forces.lever(i, body), rub.normal);
        });
    }
};
WT_FOR_EACH(SumOnBodies<TrialLoads>);

/// A body that gives way relieves the particles on it. Their next pressures take that in at once, as K promised.
struct YieldToPressure {
    WallViews walls;
    View<const Vec4> position;
    View<const BodyVelocity> changes;
    PressureGain gain;
    View<float> source;
    PairField<float> trial;
    View<float> settled;

    WT_KERNEL void operator()(Index i) const {
        float relief = 0;
        for (int k = 0; k < walls.terms[i].count; ++k) {
            const WallContact& contact = walls.contacts(i, k);
            const Vec4 lever = position[i] - walls.bodies[contact.body].state.centre;
            relief += gain.rule.dt * dot(impulse_at(lever, contact.gradient), changes[contact.body]);
        }
        source[i] -= relief;
        if (trial[i] <= gain.lowest[i]) return;
        trial.set(i, max(trial[i] - gain.trial(i) * relief, gain.lowest[i]));
        settled[i] = max(settled[i] - gain.settled(i) * relief, gain.lowest[i]);
    }
};
WT_FOR_EACH(ForMarked<YieldToPressure>);

/// What every body gets over a step: the reaction to the shear correction, and with a pressure, to that and the rubs.
struct StepLoads {
    using Sum = Impulse;
    WallForces forces;
    BodyLoads sums;

    template <class SumOf>
    WT_KERNEL void operator()(Index i, SumOf sum_of) const {
        const auto add = [&](int body, Vec4 push) WT_INLINE {
            Impulse& sum = sum_of(body);
            sum = sum + impulse_at(forces.lever(i, body), push);
        };
        const bool solved = forces.pressure.size > 0;
        for (int k = 0; k < forces.walls.terms[i].count; ++k) {
            const WallContact& contact = forces.walls.contacts(i, k);
            const Vec4 load = stress_on_wall(forces.stress[i], contact) + (solved ? forces.pressing(i, k) : Vec4());
            add(contact.body, forces.dt * forces.real_volume(i) * load);
        }
        if (solved)
            forces.each_rub(i, [&](int body, const Rub& rub) WT_INLINE { add(body, -forces.mass(i) * rub.change); });
    }
};
WT_FOR_EACH(SumOnBodies<StepLoads>);

/// The solver must see a barrier hold, or it would count on a particle going through (Shao, algorithm 1, line 13).
struct HoldAtBarriers {
    static constexpr bool hot = true;
    WallViews walls;
    View<const Vec4> position;
    View<const Vec4> velocity;
    PairField<Vec4> held;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        Vec4 result = velocity[i];
        const Barriers& barriers = walls.barriers[i];
        for (int k = 0; k < barriers.count; ++k) {
            const auto [normal, gap, body] = barriers.planes[k];
            const Vec4 relative = result - walls.bodies[body].state.velocity_at(position[i]);
            result += max(-dot(relative, normal) - max(gap, 0.0F) / dt, 0.0F) * normal;
        }
        held.set(i, result);
    }
};
WT_FOR_EACH(HoldAtBarriers);

}  // namespace wavetank
