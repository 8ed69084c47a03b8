// Closed forms for box, sphere, cylinder and torus. Round shapes have their axis along y.
#pragma once

#include "sim/geometry/surface_point.hpp"

namespace wavetank {

WT_KERNEL SurfacePoint closest_on_box(Vec4 p, Vec4 half) {
    const Vec4 beyond = abs(p) - half;
    const Vec4 nearest = min(max(p, -half), half);
    if (max3(beyond) > 0) {
        const float distance = length(p - nearest);
        return {nearest, (p - nearest) / distance, distance};
    }
    const float distance = max3(beyond);
    const Vec4 normal = beyond[1] == distance   ? Vec4(0, p[1] > 0 ? 1.0F : -1.0F, 0)
                        : beyond[0] == distance ? Vec4(p[0] > 0 ? 1.0F : -1.0F, 0, 0)
                                                : Vec4(0, 0, p[2] > 0 ? 1.0F : -1.0F);
    return {p - distance * normal, normal, distance};
}

WT_KERNEL SurfacePoint closest_on_sphere(Vec4 p, Vec4 centre, float radius) {
    const float away = length(p - centre);
    const Vec4 normal = away > 1e-18F ? (p - centre) / away : Vec4(0, 1, 0);
    return {centre + radius * normal, normal, away - radius};
}

/// The unit vector from the y axis to `p`.
WT_KERNEL Vec4 away_from_axis(Vec4 p) {
    const float away = sqrtf(square(p[0]) + square(p[2]));
    return away > 1e-18F ? Vec4(p[0], 0, p[2]) / away : Vec4(1, 0, 0);
}

WT_KERNEL SurfacePoint closest_on_cylinder(Vec4 p, float radius, float half_height) {
    const Vec4 outward = away_from_axis(p);
    const SurfacePoint section = closest_on_box({dot(p, outward), p[1], 0}, {radius, half_height, 1e30F});
    const float side = section.point[0] < 0 ? -1.0F : 1.0F;
    return {side * section.point[0] * outward + Vec4(0, section.point[1], 0),
            side * section.normal[0] * outward + Vec4(0, section.normal[1], 0), section.distance};
}

WT_KERNEL SurfacePoint closest_on_torus(Vec4 p, float ring, float tube) {
    return closest_on_sphere(p, ring * away_from_axis(p), tube);
}

/// The stretch of a ray that lies in a convex solid; empty if `enter` > `leave`.
struct RaySpan {
    float enter = -1e30F;
    float leave = 1e30F;

    WT_KERNEL void keep(float from, float to) {
        enter = max(enter, from);
        leave = min(leave, to);
    }
    WT_KERNEL void keep_slab(float origin, float direction, float half) {
        if (direction == 0) {
            if (fabsf(origin) > half) keep(1e30F, -1e30F);
            return;
        }
        const float first = (-half - origin) / direction;
        const float second = (half - origin) / direction;
        keep(min(first, second), max(first, second));
    }
    WT_KERNEL void keep_ball(Vec4 origin, Vec4 direction, float radius) {
        const float speed_squared = length_squared(direction);
        const float middle = speed_squared > 0 ? -dot(origin, direction) / speed_squared : 0.0F;
        const float room = square(radius) - length_squared(origin + middle * direction);
        if (room < 0) {
            keep(1e30F, -1e30F);
        } else if (speed_squared > 0) {
            keep(middle - sqrtf(room / speed_squared), middle + sqrtf(room / speed_squared));
        }
    }
    WT_KERNEL float first_crossing(float limit) const {
        if (enter > leave || leave < 0) return limit;
        return min(enter >= 0 ? enter : leave, limit);
    }
};

/// Sphere tracing until the distance changes sign: the torus's quartic loses too many digits in floats.
WT_KERNEL float ray_hits_torus(Vec4 origin, Vec4 direction, float limit, float ring, float tube) {
    RaySpan span;
    span.keep_ball(origin, direction, 1.01F * (ring + tube));
    span.keep(0, limit);
    const float speed = length(direction);
    if (span.enter > span.leave || speed == 0) return limit;
    float t = span.enter;
    float before = closest_on_torus(origin + t * direction, ring, tube).distance;
    for (int step = 0; step < 1024 && t < span.leave; ++step) {
        const float next = min(t + max(fabsf(before), 0.01F * tube) / speed, span.leave);
        const float after = closest_on_torus(origin + next * direction, ring, tube).distance;
        if ((after < 0) != (before < 0)) return t + (next - t) * before / (before - after);
        t = next;
        before = after;
    }
    return limit;
}

}  // namespace wavetank
