// Queries on one triangle, for kernels and host code alike.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

WT_KERNEL Vec4 closest_on_segment(Vec4 point, Vec4 a, Vec4 b) {
    const Vec4 along = b - a;
    const float squared = length_squared(along);
    return squared > 0 ? a + clamp(dot(point - a, along) / squared, 0.0F, 1.0F) * along : a;
}

/// A triangle without area counts as its edges.
WT_KERNEL Vec4 closest_on_triangle(Vec4 point, Vec4 a, Vec4 b, Vec4 c) {
    const Vec4 normal = normalized(cross(b - a, c - a));
    if (dot(cross(b - a, point - a), normal) > 0 && dot(cross(c - b, point - b), normal) > 0 &&
        dot(cross(a - c, point - c), normal) > 0) {
        return point - dot(point - a, normal) * normal;
    }
    Vec4 best = closest_on_segment(point, a, b);
    const Vec4 second = closest_on_segment(point, b, c);
    const Vec4 third = closest_on_segment(point, c, a);
    if (length_squared(second - point) < length_squared(best - point)) best = second;
    return length_squared(third - point) < length_squared(best - point) ? third : best;
}

/// The t in [0, limit) at which origin + t * direction meets either side of the triangle, or `limit`.
/// Triangles are grown by a hair, so that no ray slips between two neighbours.
WT_KERNEL float ray_hits_triangle(Vec4 origin, Vec4 direction, float limit, Vec4 a, Vec4 b, Vec4 c) {
    constexpr float hair = 2e-5F;
    const Vec4 ab = b - a;
    const Vec4 ac = c - a;
    const Vec4 normal = cross(ab, ac);
    const float facing = dot(direction, normal);
    if (facing == 0) return limit;
    const Vec4 to_a = a - origin;
    const Vec4 moment = cross(to_a, direction);
    const float t = dot(to_a, normal) / facing;
    const float u = dot(ac, moment) / facing;
    const float v = -dot(ab, moment) / facing;
    return t >= 0 && t < limit && u >= -hair && v >= -hair && u + v <= 1 + hair ? t : limit;
}

/// The fraction of the way from `from` to `to` at which the triangle is met, or 1.
WT_KERNEL float segment_hits_triangle(Vec4 from, Vec4 to, Vec4 a, Vec4 b, Vec4 c) {
    return ray_hits_triangle(from, to - from, 1.0F, a, b, c);
}

}  // namespace wavetank
