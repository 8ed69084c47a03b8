#include "sim/rigid/hand.hpp"

namespace wavetank::rigid {

// With k = m w^2 and c = 2 m w, the force at the end of the step is (c + k dt) (pull - v).
btVector3 Hand::pull(const Body& held, const Pace& pace, double dt) const {
    const btVector3 stretch = target - held.shape_frame().to_world(anchor);
    const btVector3 velocity = stretch * (pace.frequency() / (2 + pace.frequency() * dt));
    return velocity.length() > pace.top_speed() ? velocity.normalized() * pace.top_speed() : velocity;
}

double Hand::give(const Body& held, const Pace& pace, double dt) {
    const double turn = pace.frequency() * dt;
    return 1 / (held.heft() * turn * (2 + turn));
}

Twist Hand::calmed(const Twist& velocity, const Pace& pace, double dt) {
    return {velocity.linear, velocity.angular / (1 + pace.frequency() * dt / 4)};
}

std::array<Row, 3> Hand::rows(const Body& held, const Pace& pace, double dt) const {
    const btVector3 arm = quatRotate(held.now.frame.rotation, anchor - held.local_centre);
    const auto along = [&](const btVector3& axis) {
        return Row{{axis, arm.cross(axis)}, {}, axis.dot(pull(held, pace, dt))};
    };
    return {along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1})};
}

Twist Hand::applied(const Body& held, const Twist& velocity, const Pace& pace, double dt) const {
    const Twist calm = calmed(velocity, pace, dt);
    const btVector3 arm = quatRotate(held.now.frame.rotation, anchor - held.local_centre);
    const btMatrix3x3 skew(0, -arm.z(), arm.y(), arm.z(), 0, -arm.x(), -arm.y(), arm.x(), 0);
    const btMatrix3x3 mobility = btMatrix3x3::getIdentity() * (held.inverse_mass() + give(held, pace, dt)) -
                                 skew * held.inverse_inertia() * skew;
    const btVector3 impulse = mobility.inverse() * (pull(held, pace, dt) - calm.at(arm));
    return calm + held.response({impulse, arm.cross(impulse)});
}

}  // namespace wavetank::rigid
