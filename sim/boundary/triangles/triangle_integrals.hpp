// The spline integrated over what lies behind a triangle (Chang et al. 2020). Lengths are in units of half the support.
#pragma once

#include "sim/boundary/spline_tails.hpp"
#include "sim/boundary/wall_pieces.hpp"
#include "sim/boundary/wall_share.hpp"
#include "sim/compute/smoothing_kernel.hpp"
#include "sim/compute/terms.hpp"

namespace wavetank {

struct TriangleTuning {
    /// Three points integrate a triangle whose radius is below this, from this many of its radii away. A larger or a
    /// nearer one would make the wall depend on how it is cut.
    static constexpr float small_radius = 0.3F;
    static constexpr float far_radii = 3;
    /// The longest piece of an edge that two Gauss points integrate.
    static constexpr float longest_piece = 0.5F;
    /// A particle counts as at least this far from a plane, since the cone's integral divides by the distance.
    static constexpr float least_height = 1e-3F;
};

/// Eq. 12 for a whole plane, and its derivative by the distance.
WT_KERNEL float paper_plane_density(float distance) {
    return 2 * pi * spline_shell_tail(distance) * (1 - 0.5F * distance);
}
WT_KERNEL float paper_plane_slope(float distance) {
    return -pi * (spline_shell_tail(distance) + square(distance) * Spline{}(distance) * (2 - distance));
}

/// Eq. 10 to 12. Coplanar triangles share the foot and the distance, which clusters them. The paper takes the result
/// as constant; the gradient here is that of its plane's formula.
WT_KERNEL WallShare paper_rule(const SupportCircle& circle, Vec4 a, Vec4 b, Vec4 c) {
    const float share = circle.within(a, b, c) ? 1 : circle.area_in(a, b, c) / (pi * circle.radius_squared);
    const float distance = fabsf(circle.height);
    return share * WallShare{.gradient = paper_plane_slope(distance) * circle.normal,
                             .density = copysignf(paper_plane_density(distance), circle.height)};
}

/// Eq. 6 in polar coordinates about the foot, and the gradient -n times the integral of W over the triangle. The radial
/// integrals are exact; along the edges, Gauss points that cancel between coplanar neighbours.
WT_KERNEL WallShare accurate_rule(const SupportCircle& circle, Vec4 a, Vec4 b, Vec4 c) {
    const float distance = max(fabsf(circle.height), TriangleTuning::least_height);
    const float ring_at_foot = spline_ring_tail(Spline{}, distance);
    const float cone_at_foot = spline_cone_tail(distance);
    float ring = 0;
    float cone = 0;
    const auto add_point = [&](float t, float along, float weight) {
        const float squared = t * t + along * along + 1e-12F;
        const float r = sqrtf(squared + distance * distance);
        ring += weight * t / squared * (ring_at_foot - spline_ring_tail(Spline{}, r));
        cone += weight * t / squared * (cone_at_foot - spline_cone_tail(r));
    };
    const auto add_stretch = [&](float t, float from, float to) {
        gauss_points(from, to, TriangleTuning::longest_piece,
                     [&](float along, float weight) WT_INLINE { add_point(t, along, weight); });
    };
    const float sectors = circle.within(a, b, c)
                              ? 2 * pi
                              : circle.decompose(a, b, add_stretch) + circle.decompose(b, c, add_stretch) +
                                    circle.decompose(c, a, add_stretch);
    return {.gradient = -(ring + sectors * ring_at_foot) * circle.normal,
            .density = copysignf(distance, circle.height) * (cone + sectors * cone_at_foot)};
}

/// The accurate rule for triangles that are small beside their distance: three points integrate each as well. `a`, `b`
/// and `c` point from the corners to the particle. Returns the gradient and the density.
template <class Vector, class Number>
WT_KERNEL Terms<Vector, Number> small_triangle_rule(const Vector& a, const Vector& b, const Vector& c,
                                                    const Vector& normal, const Number& area) {
    const Vector shared = (1.0F / 6) * (a + b + c);
    Number weight = 0;
    Number cone = 0;
    const auto add_point = [&](const Vector& corner) WT_INLINE {
        const Vector point = shared + 0.5F * corner;
        const Number r_squared = dot(point, point);
        const Number r = square_root(r_squared);
        weight += Spline{}(r);
        cone += spline_shell_tail(r) / (r * r_squared);
    };
    add_point(a);
    add_point(b);
    add_point(c);
    return {-1.0F / 3 * area * weight * normal, 1.0F / 3 * area * dot(a, normal) * cone};
}

}  // namespace wavetank
