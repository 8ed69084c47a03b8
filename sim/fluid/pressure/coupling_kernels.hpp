// How bodies and barriers take part in the pressure loop.
#pragma once

#include "sim/boundary/wall_term.hpp"

namespace wavetank {

/// Hands each body the reaction to the walls' push (Koschier section 5.2; Karrer eq. 4.9). Applied at the particle,
/// it conserves angular momentum for every method. Each call takes a run of particles, which mostly touch one body, so
/// that there are few atomic additions.
struct PressureReaction {
    static constexpr bool hot = true;
    static constexpr Index run = 16;
    WallViews walls;
    View<const Vec4> position;
    View<const Vec4> velocity;         ///< w is the pressure
    View<const ContactVectors> extra;  ///< from the walls' own pressures, if they have any
    BodyLoads loads;
    float dt;
    bool yielding_only;

    WT_KERNEL void operator()(Index number) const {
        int body = -1;
        Impulse sum;
        for (Index i = number * run; i < min((number + 1) * run, position.size); ++i) {
            const WallTerm& term = walls.terms[i];
            if (yielding_only && !term.yields) continue;
            for (int k = 0; k < term.count; ++k) {
                const BodyWall& wall = walls.bodies[term.bodies[k]];
                if (yielding_only && !wall.yields) continue;
                if (term.bodies[k] != body) {
                    if (body >= 0) loads.add(body, sum);
                    body = term.bodies[k];
                    sum = {};
                }
                Vec4 load = velocity[i][3] * walls.gradients[i].of[k];
                if (extra.size > 0) load += extra[i].of[k];
                const Vec4 impulse = dt * position[i].w * cube(walls.spacing) * xyz(load);
                sum.linear += impulse;
                sum.angular += cross(position[i] - wall.state.centre, impulse);
            }
        }
        if (body >= 0) loads.add(body, sum);
    }
};
WT_FOR_EACH(PressureReaction);

/// Turns the sums into changes of each body's velocities, and clears them.
struct KickBodies {
    View<const BodyWall> bodies;
    BodyLoads loads;
    View<Impulse> kicks;

    WT_KERNEL void operator()(Index body) const {
        const Impulse impulse = loads.value(loads.sums[body]);
        kicks[body] = {bodies[body].state.inverse_mass * impulse.linear,
                       bodies[body].state.inverse_inertia * impulse.angular};
        loads.sums[body] = {};
    }
};
WT_FOR_EACH(KickBodies);

/// A body that gives way relieves the particles on it.
struct YieldToPressure {
    static constexpr bool hot = true;
    WallViews walls;
    View<const Vec4> position;
    View<const Impulse> kicks;
    View<const float> rigid_source;
    View<float> source;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const WallTerm& term = walls.terms[i];
        float flux = 0;
        for (int k = 0; term.yields && k < term.count; ++k) {
            const Impulse& kick = kicks[term.bodies[k]];
            const Vec4 lever = position[i] - walls.bodies[term.bodies[k]].state.centre;
            flux += dot(walls.gradients[i].of[k], kick.linear + cross(kick.angular, lever));
        }
        source[i] = rigid_source[i] - dt * flux;
    }
};
WT_FOR_EACH(YieldToPressure);

/// The solver must see a barrier hold, or it would count on a particle going through (Shao, algorithm 1, line 13).
struct HoldAtBarriers {
    WallViews walls;
    View<const Vec4> position;
    View<const Vec4> velocity;
    View<Vec4> held;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        Vec4 result = velocity[i];
        const Barriers& barriers = walls.barriers[i];
        for (int k = 0; k < barriers.count; ++k) {
            const Vec4 relative = result - walls.bodies[barriers.bodies[k]].state.velocity_at(position[i]);
            result += max(-dot(relative, barriers.plane[k]) - max(barriers.plane[k][3], 0.0F) / dt, 0.0F) *
                      xyz(barriers.plane[k]);
        }
        held[i] = result;
    }
};
WT_FOR_EACH(HoldAtBarriers);

}  // namespace wavetank
