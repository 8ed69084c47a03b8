// The spline integrated over what lies behind a triangle (Chang et al. 2020). Lengths are in units of half the support.
#pragma once

#include "sim/boundary/spline_tails.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

/// The plane of a triangle, cut by the support: a circle about the particle's foot.
struct SupportCircle {
    Vec4 normal;
    float height;  ///< of the particle over the plane
    float radius_squared;

    /// Splits the triangle between the foot and an edge from `a` to `b` (both relative to the particle) into sectors
    /// of the circle and one triangle inside it. Returns the sectors' signed angle, and calls `inside(t, from, to)`
    /// with the edge's signed distance from the foot and the stretch of it within the circle. Summed over three edges,
    /// this is the decomposition of all nine cases of fig. 7.
    template <class Inside>
    WT_KERNEL float decompose(Vec4 a, Vec4 b, Inside inside) const {
        const Vec4 along = normalized(b - a);
        const float t = dot(cross(a, along), normal);
        const float start = dot(a, along);
        const float end = dot(b, along);
        const auto angle = [&](float from, float to) {
            return from < to ? atan2f(t * (to - from), t * t + from * to) : 0.0F;
        };
        const float half_chord = sqrtf(max(radius_squared - t * t, 0.0F));
        const float from = max(start, -half_chord);
        const float to = min(end, half_chord);
        if (from >= to) return angle(start, end);
        inside(t, from, to);
        return angle(start, from) + angle(to, end);
    }

    WT_KERNEL bool clear_of(Vec4 a, Vec4 b, float side) const {
        const float t = side * dot(cross(a, b), normal);
        return t > 0 && t * t >= radius_squared * length_squared(b - a);
    }
    WT_KERNEL bool within(Vec4 a, Vec4 b, Vec4 c) const {
        return clear_of(a, b, 1) && clear_of(b, c, 1) && clear_of(c, a, 1);
    }
    WT_KERNEL bool beyond(Vec4 a, Vec4 b, Vec4 c) const {
        return clear_of(a, b, -1) || clear_of(b, c, -1) || clear_of(c, a, -1);
    }

    /// A_s of section 4.1.
    WT_KERNEL float area_in(Vec4 a, Vec4 b, Vec4 c) const {
        float area = 0;
        const auto add_triangle = [&](float t, float from, float to) { area += 0.5F * t * (to - from); };
        const float sectors =
            decompose(a, b, add_triangle) + decompose(b, c, add_triangle) + decompose(c, a, add_triangle);
        return area + 0.5F * radius_squared * sectors;
    }
};

/// Eq. 12 for a whole plane, and its derivative by the distance.
WT_KERNEL float paper_plane_density(float distance) {
    return 2 * pi * spline_shell_tail(distance) * (1 - 0.5F * distance);
}
WT_KERNEL float paper_plane_slope(float distance) {
    return -pi * (spline_shell_tail(distance) + square(distance) * spline(distance) * (2 - distance));
}

/// Eq. 10 to 12. Coplanar triangles share the foot and the distance, which clusters them. The paper takes the result
/// as constant; the gradient here is that of its plane's formula. Returns the gradient, with the density in w.
WT_KERNEL Vec4 paper_rule(const SupportCircle& circle, Vec4 a, Vec4 b, Vec4 c) {
    const float share = circle.within(a, b, c) ? 1 : circle.area_in(a, b, c) / (pi * circle.radius_squared);
    const float distance = fabsf(circle.height);
    return share *
           with_w(paper_plane_slope(distance) * circle.normal, copysignf(paper_plane_density(distance), circle.height));
}

/// Eq. 6 in polar coordinates about the foot, and the gradient -n times the integral of W over the triangle. The radial
/// integrals are exact; along the edges, Gauss points that cancel between coplanar neighbours.
WT_KERNEL Vec4 accurate_rule(const SupportCircle& circle, Vec4 a, Vec4 b, Vec4 c) {
    const float distance = max(fabsf(circle.height), 1e-3F);
    const float ring_at_foot = spline_ring_tail(distance);
    const float cone_at_foot = spline_cone_tail(distance);
    float ring = 0;
    float cone = 0;
    const auto add_point = [&](float t, float along, float weight) {
        const float squared = t * t + along * along + 1e-12F;
        const float r = sqrtf(squared + distance * distance);
        ring += weight * t / squared * (ring_at_foot - spline_ring_tail(r));
        cone += weight * t / squared * (cone_at_foot - spline_cone_tail(r));
    };
    const auto add_stretch = [&](float t, float from, float to) {
        const int pieces = 1 + static_cast<int>((to - from) / 0.5F);
        const float piece = (to - from) / static_cast<float>(pieces);
        for (int k = 0; k < pieces; ++k) {
            const float middle = from + (static_cast<float>(k) + 0.5F) * piece;
            add_point(t, middle - 0.28867513F * piece, 0.5F * piece);
            add_point(t, middle + 0.28867513F * piece, 0.5F * piece);
        }
    };
    const float sectors = circle.within(a, b, c)
                              ? 2 * pi
                              : circle.decompose(a, b, add_stretch) + circle.decompose(b, c, add_stretch) +
                                    circle.decompose(c, a, add_stretch);
    return with_w(-(ring + sectors * ring_at_foot) * circle.normal,
                  copysignf(distance, circle.height) * (cone + sectors * cone_at_foot));
}

/// The accurate rule for triangles that are small beside their distance: three points integrate each as well. `a`, `b`
/// and `c` point from the corners to the particle.
WT_KERNEL VectorLanes small_triangle_rule(const VectorLanes& a, const VectorLanes& b, const VectorLanes& c,
                                          const VectorLanes& normal, const Lanes& area) {
    const VectorLanes shared = (1.0F / 6) * (a + b + c);
    Lanes weight = 0;
    Lanes cone = 0;
    const auto add_point = [&](const VectorLanes& corner) WT_INLINE {
        const VectorLanes point = shared + 0.5F * corner;
        const Lanes r_squared = dot(point, point);
        const Lanes r = square_root(r_squared);
        weight += spline(r);
        cone += spline_shell_tail(r) / (r * r_squared);
    };
    add_point(a);
    add_point(b);
    add_point(c);
    VectorLanes term = -1.0F / 3 * area * weight * normal;
    term.w = 1.0F / 3 * area * dot(a, normal) * cone;
    return term;
}

}  // namespace wavetank
