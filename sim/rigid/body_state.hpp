// A rigid body as kernels see it.
#pragma once

#include "sim/compute/pose.hpp"

namespace wavetank {

/// All in world coordinates.
struct BodyState {
    Pose pose;    ///< of the shape's frame
    Vec4 centre;  ///< of mass
    Vec4 velocity;
    Vec4 angular_velocity;
    /// How a free impulse changes the velocities; zero unless the body is dynamic.
    Mat3 inverse_mass = zero_matrix();
    Mat3 inverse_inertia = zero_matrix();

    WT_KERNEL Vec4 velocity_at(Vec4 point) const { return velocity + cross(angular_velocity, point - centre); }
};

/// Linear and angular impulse, the latter about the body's `centre`.
struct Impulse {
    Vec4 linear;
    Vec4 angular;
};

}  // namespace wavetank
