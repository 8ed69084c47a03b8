// Rotations, rigid transforms and boxes, for kernels and host code alike.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

/// A 3 x 3 matrix by columns; the identity by default.
struct Mat3 {
    Vec4 x{1, 0, 0};
    Vec4 y{0, 1, 0};
    Vec4 z{0, 0, 1};
};

WT_KERNEL Vec4 operator*(const Mat3& m, Vec4 v) {
    return m.x * v[0] + m.y * v[1] + m.z * v[2];
}
WT_KERNEL Mat3 operator*(const Mat3& a, const Mat3& b) {
    return {a * b.x, a * b.y, a * b.z};
}
WT_KERNEL Mat3 operator*(float a, const Mat3& m) {
    return {a * m.x, a * m.y, a * m.z};
}
WT_KERNEL Mat3 operator+(const Mat3& a, const Mat3& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
WT_KERNEL Mat3 outer(Vec4 a, Vec4 b) {
    return {xyz(a) * b[0], xyz(a) * b[1], xyz(a) * b[2]};
}
WT_KERNEL Mat3 zero_matrix() {
    return {Vec4(), Vec4(), Vec4()};
}
WT_KERNEL Mat3 transposed(const Mat3& m) {
    return {{m.x[0], m.y[0], m.z[0]}, {m.x[1], m.y[1], m.z[1]}, {m.x[2], m.y[2], m.z[2]}};
}

/// The rotation about `turn` by its length in radians (Rodrigues).
WT_KERNEL Mat3 rotation_by(Vec4 turn) {
    const float angle = length(turn);
    const Vec4 axis = normalized(turn);
    const Mat3 skew{{0, axis[2], -axis[1]}, {-axis[2], 0, axis[0]}, {axis[1], -axis[0], 0}};
    return cosf(angle) * Mat3{} + sinf(angle) * skew + (1 - cosf(angle)) * outer(axis, axis);
}

/// A scene's `rotation`: degrees about x, then y, then z.
WT_KERNEL Mat3 rotation_from_degrees(Vec4 degrees) {
    const Vec4 angle = degrees * (pi / 180);
    return rotation_by({0, 0, angle[2]}) * rotation_by({0, angle[1], 0}) * rotation_by({angle[0], 0, 0});
}

/// Where a shape's own frame stands in the world.
struct Pose {
    Mat3 rotation;
    Vec4 position;

    WT_KERNEL Vec4 to_world(Vec4 local) const { return rotation * local + position; }
    WT_KERNEL Vec4 to_local(Vec4 world) const { return transposed(rotation) * (world - position); }
};

/// An axis-aligned box; empty by default.
struct Bounds {
    Vec4 low{1e30F, 1e30F, 1e30F};
    Vec4 high{-1e30F, -1e30F, -1e30F};

    WT_KERNEL bool empty() const { return low[0] > high[0]; }
    WT_KERNEL Vec4 size() const { return high - low; }
    WT_KERNEL Vec4 centre() const { return 0.5F * (low + high); }
    WT_KERNEL void include(Vec4 point) {
        low = min(low, xyz(point));
        high = max(high, xyz(point));
    }
    WT_KERNEL void include(const Bounds& other) {
        low = min(low, other.low);
        high = max(high, other.high);
    }
    WT_KERNEL Bounds padded(float margin) const { return {low - xyz(splat(margin)), high + xyz(splat(margin))}; }
    WT_KERNEL float distance_squared(Vec4 point) const {
        return length_squared(max(max(low - point, point - high), Vec4()));
    }
    WT_KERNEL bool contains(Vec4 point) const { return max3(max(low - point, point - high)) <= 0; }
    /// The box around this one once it is placed at `pose`.
    WT_KERNEL Bounds placed(const Pose& pose) const {
        const Mat3 reach{abs(pose.rotation.x), abs(pose.rotation.y), abs(pose.rotation.z)};
        const Vec4 half = reach * (0.5F * size());
        return {pose.to_world(centre()) - half, pose.to_world(centre()) + half};
    }
};

}  // namespace wavetank
