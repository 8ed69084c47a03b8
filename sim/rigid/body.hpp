// One rigid body: what it is, and how it moves.
#pragma once

#include "sim/rigid/body_state.hpp"
#include "sim/rigid/collider.hpp"
#include "sim/rigid/script.hpp"

namespace wavetank::rigid {

/// The part of a body that changes from step to step, as it is saved.
struct Movement {
    Frame frame;  ///< the centre of mass, and the orientation of the shape's frame
    Twist velocity;
    Twist fluid_force;  ///< over the last step, about the centre of mass
};

struct Body {
    BodyDef def;
    std::shared_ptr<const Shape> shape;
    std::shared_ptr<const Collider> collider;
    Script script;
    Movement now;

    double mass = 0;
    btVector3 local_centre{0, 0, 0};
    btVector3 principal_inertia{0, 0, 0};
    btMatrix3x3 principal_axes = btMatrix3x3::getIdentity();
    double radius = 0;  ///< from the centre of mass to the furthest point
    int anchor = -1;    ///< the joint that ties it most tightly to something immovable

    bool is_dynamic() const { return def.motion == Motion::dynamic; }
    /// Derives the mass properties from `def` and `shape`. A container is a thin wall.
    void weigh(double spacing);

    Frame shape_frame() const { return {now.frame.to_world(-local_centre), now.frame.rotation}; }
    void place(const Frame& pose) { now.frame = {pose.to_world(local_centre), pose.rotation}; }
    btMatrix3x3 inertia() const;
    /// Zero unless the body is dynamic.
    btMatrix3x3 inverse_inertia() const;
    double inverse_mass() const { return is_dynamic() ? 1 / mass : 0; }
    /// The change of velocity from an impulse about the centre of mass.
    Twist response(const Twist& impulse) const {
        return {impulse.linear * inverse_mass(), inverse_inertia() * impulse.angular};
    }
    /// Its own mass, or that of the water it can displace or carry if that is more: what it takes to move it.
    double heft() const;
    double surface_speed(const Twist& velocity) const;

    /// The velocities over the coming step if nothing pushes: the script's, or those of free flight.
    Twist coasting_velocity(double time, double dt) const;
    /// The part of a motion that it can make: in 2D, that which keeps it in the plane.
    Twist allowed(const Twist& motion) const;
    /// Ends a dynamic body's step, over which pushes changed its velocities from `coasting` to `velocity`.
    void advance(const Twist& coasting, const Twist& velocity, double dt);

    BodyState state(const Twist& velocity) const;
};

}  // namespace wavetank::rigid
