// The triangles of a wall, or in 2D its edges, as a particle sees them (Chang et al. 2020, section 4).
#pragma once

#include "sim/boundary/triangles/edge_kernels.hpp"
#include "sim/boundary/triangles/triangle_integrals.hpp"
#include "sim/geometry/triangle.hpp"

namespace wavetank {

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
        if (height <= 0 || radius_squared <= square(TriangleTuning::least_circle)) return;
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
