// The triangles of a wall, or in 2D its edges, as a particle sees them (Chang et al. 2020, section 4). This is geometry
// alone, and holds whatever the boundary method.
#pragma once

#include "sim/boundary/body_wall.hpp"
#include "sim/compute/smoothing_kernel.hpp"
#include "sim/geometry/triangle.hpp"

namespace wavetank {

/// The plane of a triangle, cut by the support: a circle about the particle's foot.
struct SupportCircle {
    /// A support that cuts a smaller circle from a plane gets nothing from it.
    static constexpr float least_radius = 0.01F;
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

struct PlaneEdge {
    Vec4 from;
    Vec4 to;
};

/// Each edge is a side of the prism, and of that side's two triangles the plane z = 0 cuts a half from each.
WT_KERNEL PlaneEdge edge_in_plane(Vec4 a, Vec4 b, Vec4 c) {
    const Vec4 apex = (a.z < 0) == (b.z < 0) ? c : (a.z < 0) == (c.z < 0) ? b : a;
    return {0.5F * (apex + (apex == a ? b : a)), 0.5F * (apex + (apex == c ? b : c))};
}

/// The part of one triangle that lies within reach. Lengths are in units of half the reach.
struct WallPiece {
    Vec4 normal;   ///< towards the fluid
    Vec4 away;     ///< from its nearest point to the particle
    float height;  ///< of the particle over its plane
    float size;    ///< A_s: its area, or in 2D its length
    float angle;   ///< its share of the solid angle of its whole plane (eq. 10 and 11), or in 2D of the angle
};

/// Calls `visit(piece)` for each piece that faces the particle.
template <class Visit>
WT_KERNEL void for_each_wall_piece(const BodyWall& body, Vec4 local, float reach, bool is_planar, Visit visit) {
    constexpr float support = SmoothingKernel::support;
    const float scale = support / reach;
    body.surface.for_each_triangle_near(local, reach, [&](Vec4 first, Vec4 second, Vec4 third) {
        const Vec4 a = scale * xyz(first - local), b = scale * xyz(second - local), c = scale * xyz(third - local);
        const Vec4 outward = normalized(cross(b - a, c - a));
        const bool is_reversed = body.surface.kind == SurfaceKind::shell ? dot(a, outward) > 0 : body.container;
        const Vec4 normal = is_reversed ? -outward : outward;
        const float height = -dot(a, normal);
        const float radius_squared = square(support) - square(height);
        if (height <= 0 || radius_squared <= square(SupportCircle::least_radius)) return;
        if (is_planar) {
            const auto [from, to] = edge_in_plane(a, b, c);
            const Vec4 along = normalized(to - from);
            const float half_chord = sqrtf(radius_squared);
            const float start = max(dot(from, along), -half_chord), end = min(dot(to, along), half_chord);
            if (start >= end) return;
            visit(WallPiece{normal, height * normal - clamp(0.0F, start, end) * along, height, end - start,
                            (end - start) / half_chord * acosf(height / support)});
        } else {
            const float area = fabsf(SupportCircle{outward, height, radius_squared}.area_in(a, b, c));
            visit(WallPiece{normal, -closest_on_triangle(Vec4(), a, b, c), height, area,
                            area / radius_squared * 2 * (1 - height / support)});
        }
    });
}

}  // namespace wavetank
