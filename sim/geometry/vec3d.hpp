// A vector of doubles, for the sums and small differences of host geometry.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

struct Vec3d {
    double x = 0, y = 0, z = 0;

    double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    Vec4 rounded() const { return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)}; }
};

inline Vec3d precise(Vec4 v) {
    return {v[0], v[1], v[2]};
}
inline Vec3d operator+(Vec3d a, Vec3d b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Vec3d operator-(Vec3d a, Vec3d b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Vec3d operator*(double a, Vec3d b) {
    return {a * b.x, a * b.y, a * b.z};
}
inline double dot(Vec3d a, Vec3d b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Vec3d cross(Vec3d a, Vec3d b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Vec3d a) {
    return std::sqrt(dot(a, a));
}
/// Zero if `a` has no length.
inline Vec3d normalized(Vec3d a) {
    return length(a) > 0 ? (1 / length(a)) * a : Vec3d{};
}

}  // namespace wavetank
