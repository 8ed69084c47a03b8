// How bodies and barriers take part in the pressure loop.
#pragma once

#include "sim/boundary/reaction_kernels.hpp"
#include "sim/compute/operators.hpp"

namespace wavetank {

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

/// A body that gives way relieves the particles on it. The others' sources are left as they are.
struct YieldToPressure {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 64;
    View<const std::uint32_t> marks;
    WallViews walls;
    View<const Vec4> position;
    View<const Impulse> kicks;
    View<const float> rigid_source;
    View<float> source;
    float dt;

    WT_KERNEL void operator()(Index run) const {
        for (std::uint32_t bits = marks[run]; bits != 0; bits &= bits - 1) relieve(run * run_length + lowest_bit(bits));
    }

    WT_KERNEL void relieve(Index i) const {
        const WallTerm& term = walls.terms[i];
        float flux = 0;
        for (int k = 0; k < term.count; ++k) {
            const Impulse& kick = kicks[walls.contacts(i, k).body];
            const Vec4 lever = position[i] - walls.bodies[walls.contacts(i, k).body].state.centre;
            flux += dot(walls.contacts(i, k).gradient, kick.linear + cross(kick.angular, lever));
        }
        source[i] = rigid_source[i] - dt * flux;
    }
};
WT_FOR_EACH(YieldToPressure);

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
