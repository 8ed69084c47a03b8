// The bodies' contacts, joints, motors and the hand as rows of one linear problem, in which the fluid's solve takes
// part.
#pragma once

#include <vector>

#include "sim/rigid/body_state.hpp"

namespace wavetank {

/// A body's two velocities, the angular one about its centre of mass.
using BodyVelocity = Impulse;

WT_KERNEL Impulse operator+(const Impulse& a, const Impulse& b) {
    return {a.linear + b.linear, a.angular + b.angular};
}
WT_KERNEL Impulse operator-(const Impulse& a, const Impulse& b) {
    return {a.linear - b.linear, a.angular - b.angular};
}
WT_KERNEL Impulse operator*(float scale, const Impulse& a) {
    return {scale * a.linear, scale * a.angular};
}
WT_KERNEL float dot(const Impulse& a, const Impulse& b) {
    return sum3(a.linear * b.linear + a.angular * b.angular);
}
/// A push at `lever` from the centre of mass.
WT_KERNEL Impulse impulse_at(Vec4 lever, Vec4 push) {
    return {push, cross(lever, push)};
}

struct BodyInertia {
    float mass = 0;  ///< zero unless the body is dynamic
    Mat3 inertia = zero_matrix();
    BodyVelocity falling;   ///< what gravity alone leaves it with
    BodyVelocity expected;  ///< with its constraints too, if the fluid pushes as it last did

    WT_KERNEL Impulse momentum(const BodyVelocity& velocity) const {
        return {mass * velocity.linear, inertia * velocity.angular};
    }
};

/// Asks that on_a . u_a + on_b . u_b + softness impulse = target, with an impulse from `least` to `most`.
struct ConstraintRow {
    Impulse on_a;
    Impulse on_b;
    Index a = -1;  ///< negative for a body that is not dynamic, whose velocity is in the target
    Index b = -1;
    float target = 0;
    float least = -1e30F;
    float most = 1e30F;
    float softness = 0;
    float friction = 0;  ///< of a contact's normal row; its two sliding rows follow it
    bool is_contact = false;
    float impulse = 0;
};

inline constexpr Index rows_per_contact = 3;

/// Dynamic bodies that constraints tie together: runs of `Constraints::members` and of its rows.
struct Island {
    Index first_member = 0;
    Index end_member = 0;
    Index first_row = 0;
    Index end_row = 0;
};

struct Constraints {
    std::vector<BodyState> states;  ///< the velocities are a script's over the step, or else the present ones
    std::vector<BodyInertia> inertias;
    std::vector<Island> islands;
    std::vector<Index> members;
    std::vector<ConstraintRow> rows;
};

/// How a body came out of the fluid's solve.
struct BodyAnswer {
    BodyVelocity velocity;
    Impulse taken;         ///< from the fluid
    bool coupled = false;  ///< fluid touches its island; if not, only `taken` holds
};

}  // namespace wavetank
