// Backward Euler for a thick liquid (Weiler et al. 2018), with the bodies in it as further unknowns. The unknowns are
// changes of velocity, so that the tolerance does not depend on how fast everything moves as a whole. Each row is
// multiplied by its mass per unit volume, which makes the matrix symmetric.
#pragma once

#include "sim/boundary/reaction_kernels.hpp"
#include "sim/fluid/coupling/impedance.hpp"
#include "sim/fluid/viscous_operator.hpp"

namespace wavetank {

/// The particles' unknowns come first, and then two for each body.
struct ViscousUnknowns {
    View<const Vec4> values;
    Index particles;

    WT_KERNEL Index of_body(int body) const { return particles + 2 * body; }
    WT_KERNEL BodyVelocity body(int body) const { return {values[of_body(body)], values[of_body(body) + 1]}; }

    /// How much faster than its wall a particle becomes along it.
    WT_KERNEL Vec4 slip(const WallDrag& drag, Index i, Vec4 position) const {
        const BodyVelocity wall = body(drag.walls.terms[i].nearest_body);
        return drag.along_wall(i, values[i] - wall.linear - cross(wall.angular, position - drag.wall(i).centre));
    }
};

/// In slow flow, pressure and viscosity balance. So viscosity acts on the velocity that the last pressure would leave;
/// without it, each step would sink a ball as far as if the liquid were thin.
struct AddLastPressure {
    static constexpr bool hot = true;
    Pairs pairs;
    View<const Vec4> wall_gradient;
    View<const float> pressure;
    View<const float> mobility;
    View<const Vec4> velocity;
    View<Vec4> pressed;
    float dt;
    float own_share;  ///< of the push at a wall: a half if the wall has pressures of its own

    WT_KERNEL void operator()(auto i) const {
        const auto others = pairs.sum(
            i, [&](const auto& pair) WT_INLINE { return (pressure[pair.i] + pressure[pair.j]) * pair.gradient(); });
        pressed[i] = velocity[i] - dt * mobility[i] * (others + 1 / own_share * pressure[i] * wall_gradient[i]);
    }
};
WT_FOR_EACH(AddLastPressure);

struct ViscousSource {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    WallDrag drag;
    View<const float> mobility;
    View<const Vec4> velocity;
    View<Vec4> source;
    View<float> inverse_diagonal;

    WT_KERNEL void operator()(Index i) const {
        const float grip = drag.grip(i);
        const float volume = viscous.pairs.volume[i];
        Vec4 impulse = drag.dt * viscous.force_on(i, velocity);
        if (grip > 0)
            impulse -= grip * drag.along_wall(i, velocity[i] - drag.wall(i).velocity_at(viscous.pairs.position[i]));
        source[i] = volume * impulse;
        inverse_diagonal[i] = mobility[i] / (volume * (1 + mobility[i] * (grip + drag.dt * viscous.diagonal(i))));
    }
};
WT_FOR_EACH(ViscousSource);

struct ViscousMatrix {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    WallDrag drag;
    View<const float> rest_density;
    ViscousUnknowns change;
    View<Vec4> image;

    WT_KERNEL void operator()(auto i) const {
        const auto at_wall = item_by_item(i, [&](Index own) WT_INLINE {
            const float grip = drag.grip(own);
            return grip > 0 ? grip * change.slip(drag, own, viscous.pairs.position[own]) : Vec4();
        });
        image[i] = viscous.pairs.volume[i] *
                   (rest_density[i] * change.values[i] + at_wall - drag.dt * viscous.force_on(i, change.values));
    }
};
WT_FOR_EACH(ViscousMatrix);

/// The drag on the bodies that yield, if the particles' velocities change by `change`; with `since`, by `change` less
/// that, while the bodies keep theirs.
struct DragOnBodies {
    using Sum = FluidLoad;
    WallDrag drag;
    View<const Vec4> position;
    View<const float> volume;
    ViscousUnknowns change;
    View<const Vec4> since;
    FluidLoads sums;

    template <class SumOf>
    WT_KERNEL void operator()(Index i, SumOf sum_of) const {
        const float mass = drag.grip(i) * volume[i] * drag.walls.unit_volume();
        if (mass == 0 || !drag.walls.bodies[drag.walls.terms[i].nearest_body].yields) return;
        const Vec4 slip =
            since.size > 0 ? drag.along_wall(i, change.values[i] - since[i]) : change.slip(drag, i, position[i]);
        const Vec4 lever = position[i] - drag.wall(i).centre;
        FluidLoad& sum = sum_of(drag.walls.terms[i].nearest_body);
        sum.impulse = sum.impulse + impulse_at(lever, mass * slip);
        if (since.size > 0) sum.impedance.add_across(mass, lever, drag.walls.terms[i].normal);
    }
};
WT_FOR_EACH(SumOnBodies<DragOnBodies>);

/// A body's expected velocity holds the last step's drag, pressure and contacts. What is new is the change of the drag.
struct BodyViscousSource {
    View<const BodyWall> bodies;
    View<const BodyInertia> inertias;
    FluidLoads loads;
    View<Vec4> source;
    View<float> inverse_diagonal;
    Index particles;
    float unit_volume;

    WT_KERNEL void operator()(Index body) const {
        const Index row = particles + 2 * body;
        source[row] = source[row + 1] = {};
        inverse_diagonal[row] = inverse_diagonal[row + 1] = 0;
        if (!bodies[body].yields) return;
        const FluidLoad load = loads.take(body);
        if (!(trace(load.impedance.linear) > 0)) return;
        const BodyInertia& own = inertias[body];
        const BodyVelocity now{bodies[body].state.velocity, bodies[body].state.angular_velocity};
        const Impulse impulse = own.momentum(own.expected - now) + load.impulse;
        source[row] = impulse.linear / unit_volume;
        source[row + 1] = impulse.angular / unit_volume;
        const float inertia = own.inertia.x.x + own.inertia.y.y + own.inertia.z.z;
        inverse_diagonal[row] = unit_volume / (own.mass + trace(load.impedance.linear) / 3);
        inverse_diagonal[row + 1] = 3 * unit_volume / (inertia + trace(load.impedance.angular));
    }
};
WT_FOR_EACH(BodyViscousSource);

struct BodyViscousMatrix {
    View<const BodyInertia> inertias;
    FluidLoads loads;
    ViscousUnknowns change;
    View<Vec4> image;
    float unit_volume;

    WT_KERNEL void operator()(Index body) const {
        const Impulse impulse = inertias[body].momentum(change.body(body)) - loads.take(body).impulse;
        image[change.of_body(body)] = impulse.linear / unit_volume;
        image[change.of_body(body) + 1] = impulse.angular / unit_volume;
    }
};
WT_FOR_EACH(BodyViscousMatrix);

/// Keeps what the particles did to each other. The walls' drag is left to the coupled solve, which finds the same again
/// if pressure and bodies turn out as expected, and hands the bodies its reaction.
struct ApplyViscosity {
    WallDrag drag;
    View<const Vec4> position;
    View<const float> mobility;
    View<const Vec4> pressed;
    ViscousUnknowns change;
    View<Vec4> velocity;

    WT_KERNEL void operator()(Index i) const {
        velocity[i] += change.values[i];
        const float grip = mobility[i] * drag.grip(i);
        if (grip == 0) return;
        const Vec4 slip = drag.along_wall(i, pressed[i] - drag.wall(i).velocity_at(position[i]));
        velocity[i] += grip * (slip + change.slip(drag, i, position[i]));
    }
};
WT_FOR_EACH(ApplyViscosity);

}  // namespace wavetank
