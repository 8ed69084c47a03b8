// Hinge, slider, ball and fixed joints, with motors and limits.
#pragma once

#include "sim/rigid/body.hpp"
#include "sim/rigid/pace.hpp"

namespace wavetank::rigid {

/// Asks that a . velocity_a + b . velocity_b be `target`, with an impulse from `least` to `most`.
struct Row {
    Twist a, b;
    double target = 0;
    double least = -1e300;
    double most = 1e300;
    bool is_motor = false;
};

/// As it is saved.
struct JointState {
    Frame in_a, in_b;   ///< the joint's frame, whose x is the axis, in each shape's frame
    double travel = 0;  ///< radians, counting whole turns, or metres
};

struct Joint {
    JointDef def;
    Index a = 0;
    Index b = -1;  ///< negative for the world
    JointState state;

    /// Ties the bodies together as they stand.
    void fasten(const std::vector<Body>& bodies);
    /// Brings `travel` up to date after the bodies moved.
    void track(const std::vector<Body>& bodies);
    std::vector<Row> rows(const std::vector<Body>& bodies, const Pace& pace, double dt) const;

    int freedoms() const { return def.kind == JointKind::ball ? 3 : def.kind == JointKind::fixed ? 0 : 1; }
    /// The fastest that the motor is about to move the surface of `body`.
    double driven_speed(const std::vector<Body>& bodies, const Body& body, const Pace& pace) const;
    /// The point that `body` turns about.
    btVector3 centre_for(const std::vector<Body>& bodies, const Body& body) const;
};

}  // namespace wavetank::rigid
