#pragma once

#include "sim/compute/pose.hpp"

namespace wavetank {

/// The inverse of rotation_from_degrees.
inline Vec4 degrees_of(const Mat3& m) {
    const float level = std::hypot(m.x.x, m.x.y);
    // Turned a quarter about y, x and z are one axis.
    const Vec4 radians = level > 1e-4F
                             ? Vec4(std::atan2(m.y.z, m.z.z), std::atan2(-m.x.z, level), std::atan2(m.x.y, m.x.x))
                             : Vec4(0, std::atan2(-m.x.z, level), std::atan2(-m.y.x, m.y.y));
    return radians * (180 / pi);
}

}  // namespace wavetank
