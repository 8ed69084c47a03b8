// Between the kernels' floats and Bullet's doubles.
#pragma once

#include <LinearMath/btTransform.h>

#include <numbers>

#include "sim/rigid/body_state.hpp"

namespace wavetank::rigid {

static_assert(sizeof(btScalar) == sizeof(double), "Bullet must be the double precision build");

inline constexpr double radians_per_degree = std::numbers::pi / 180;

inline btVector3 to_bullet(Vec4 v) {
    return {v[0], v[1], v[2]};
}
inline Vec4 to_vec(const btVector3& v) {
    return {static_cast<float>(v.x()), static_cast<float>(v.y()), static_cast<float>(v.z())};
}
inline Mat3 to_mat(const btMatrix3x3& m) {
    return {to_vec(m.getColumn(0)), to_vec(m.getColumn(1)), to_vec(m.getColumn(2))};
}
inline Pose to_pose(const btTransform& transform) {
    return {to_mat(transform.getBasis()), to_vec(transform.getOrigin())};
}

/// The rotation about `turn` by its length in radians.
inline btQuaternion turn_by(const btVector3& turn) {
    const double angle = turn.length();
    return angle > 1e-100 ? btQuaternion(turn, angle) : btQuaternion(0, 0, 0, 1);
}

/// The inverse of `turn_by`, the short way round.
inline btVector3 turn_of(const btQuaternion& rotation) {
    const btVector3 axis(rotation.x(), rotation.y(), rotation.z());
    const double sine = axis.length();
    if (sine < 1e-100) return {0, 0, 0};
    return axis * (std::copysign(2.0, rotation.w()) * std::atan2(sine, std::abs(rotation.w())) / sine);
}

/// Degrees about x, then y, then z.
inline btQuaternion turn_by_degrees(const btVector3& degrees) {
    const btVector3 angle = degrees * radians_per_degree;
    return turn_by({0, 0, angle.z()}) * turn_by({0, angle.y(), 0}) * turn_by({angle.x(), 0, 0});
}

/// A place and an orientation.
struct Frame {
    btVector3 origin{0, 0, 0};
    btQuaternion rotation{0, 0, 0, 1};

    btVector3 to_world(const btVector3& local) const { return origin + quatRotate(rotation, local); }
    btVector3 to_local(const btVector3& world) const { return quatRotate(rotation.inverse(), world - origin); }
    btTransform transform() const { return btTransform(rotation, origin); }
};

/// A linear and an angular part: velocities, impulses or forces.
struct Twist {
    btVector3 linear{0, 0, 0};
    btVector3 angular{0, 0, 0};

    Twist operator+(const Twist& other) const { return {linear + other.linear, angular + other.angular}; }
    Twist operator*(double factor) const { return {linear * factor, angular * factor}; }
    double dot(const Twist& other) const { return linear.dot(other.linear) + angular.dot(other.angular); }
    /// Of velocities.
    btVector3 at(const btVector3& arm) const { return linear + angular.cross(arm); }
};

inline Impulse to_impulse(const Twist& twist) {
    return {to_vec(twist.linear), to_vec(twist.angular)};
}
inline Twist to_twist(const Impulse& impulse) {
    return {to_bullet(impulse.linear), to_bullet(impulse.angular)};
}

inline Frame advanced(const Frame& frame, const Twist& velocity, double dt) {
    return {frame.origin + velocity.linear * dt, (turn_by(velocity.angular * dt) * frame.rotation).normalized()};
}

}  // namespace wavetank::rigid
