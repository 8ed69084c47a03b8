// Unit quaternions (x, y, z, w), and the rotation that best matches a deformed shape.
#pragma once

#include "sim/compute/pose.hpp"

namespace wavetank {

/// A quaternion's w is its real part: the cosine of half its angle.
WT_KERNEL Vec4 quaternion(Vec4 imaginary, float real) {
    return with_w(imaginary, real);
}

WT_KERNEL Vec4 compose_turns(Vec4 second, Vec4 first) {
    return quaternion(second.w * first + first.w * second + cross(second, first),
                      second.w * first.w - dot(second, first));
}

WT_KERNEL Mat3 matrix_of_turn(Vec4 turn) {
    const float x = turn.x;
    const float y = turn.y;
    const float z = turn.z;
    const float w = turn.w;
    return {{1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)},
            {2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)},
            {2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)}};
}

/// Solves m x = b for a symmetric m; gives `otherwise` unless m is positive definite.
WT_KERNEL Vec4 solve_definite(const Mat3& m, Vec4 b, Vec4 otherwise) {
    const Mat3 adjugate{cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y)};
    const float determinant = dot(m.x, adjugate.x);
    return m.x[0] > 0 && adjugate.z[2] > 0 && determinant > 1e-30F ? adjugate * b / determinant : otherwise;
}

struct TurnTuning {
    /// The guess is the turn of the iteration before, so one round is usual; the rest serve a sudden impact.
    static constexpr int most_rounds = 6;
    /// In square radians. Newton's method converges quadratically, so a step this short leaves next to nothing.
    static constexpr float settled_step = 1e-3F;
    /// In square spacings: a smaller matrix is that of a lone node, which has no orientation.
    static constexpr float least_size = 1e-6F;
    /// Of the matrix's size: added to the curvature, which a straight region lacks about its own axis.
    static constexpr float least_curvature = 1e-4F;
};

/// The rotation R that maximises the trace of R^T A, by Newton's method from `turn`. Unlike a polar decomposition it
/// never mirrors, and flat or straight regions keep the part of `turn` that they leave open.
WT_KERNEL Vec4 best_turn(const Mat3& a, Vec4 turn) {
    const float size = sqrtf(sum3(a.x * a.x + a.y * a.y + a.z * a.z));
    for (int round = 0; round < TurnTuning::most_rounds && size > TurnTuning::least_size; ++round) {
        const Mat3 b = transposed(matrix_of_turn(turn)) * a;
        const Vec4 torque(b.y[2] - b.z[1], b.z[0] - b.x[2], b.x[1] - b.y[0]);
        const Mat3 curvature =
            (b.x[0] + b.y[1] + b.z[2] + TurnTuning::least_curvature * size) * Mat3{} + -0.5F * (b + transposed(b));
        const Vec4 step = solve_definite(curvature, torque, torque / size);
        const float squared = length_squared(step);
        // A step is at most one radian, and a quaternion holds half of it.
        turn = compose_turns(turn, quaternion((squared > 1 ? 0.5F / sqrtf(squared) : 0.5F) * step, 1));
        turn = turn / sqrtf(sum4(turn * turn));
        if (squared < TurnTuning::settled_step) break;
    }
    return turn;
}

}  // namespace wavetank
