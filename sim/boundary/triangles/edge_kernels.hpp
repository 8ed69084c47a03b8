// Chang et al. 2020 in 2D, where a wall is a polygon. Lengths in the integrals are in units of half the support.
#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/spline_tails.hpp"
#include "sim/boundary/symmetry.hpp"
#include "sim/boundary/wall_pieces.hpp"

namespace wavetank {

/// The stretch of an edge that lies within the support, measured from the particle's foot on its line.
struct Chord {
    float height;  ///< of the particle over the line
    float from;
    float to;

    WT_KERNEL float angle() const { return atan2f(height * (to - from), square(height) + from * to); }
};

/// Eq. 12 for a whole line, and its derivative by the distance: the ring tail at the foot, times the angle.
WT_KERNEL float paper_line_density(Spline spline, float distance) {
    return 2 * acosf(min(distance / SmoothingKernel::support, 1.0F)) * spline_ring_tail(spline, distance);
}
WT_KERNEL float paper_line_slope(Spline spline, float distance) {
    const float half_chord = sqrtf(max(square(SmoothingKernel::support) - square(distance), 1e-12F));
    return -2 * (atan2f(half_chord, distance) * distance * spline(distance) +
                 spline_ring_tail(spline, distance) / half_chord);
}

/// With H the ring tail:  gamma = the integral of H(r) over the angle,  grad gamma = -n times that of W along the edge.
/// Close to the edge the angle changes too fast for Gauss points, so they integrate only what H loses from the foot on.
WT_KERNEL WallShare accurate_edge_rule(Spline spline, const Chord& chord, Vec4 normal) {
    constexpr float longest_piece = 0.5F;
    const float at_foot = spline_ring_tail(spline, fabsf(chord.height));
    WallShare share{.density = at_foot * chord.angle()};
    gauss_points(chord.from, chord.to, longest_piece, [&](float along, float weight) WT_INLINE {
        const float squared = square(along) + square(chord.height) + 1e-12F;
        share.density -= weight * chord.height / squared * (at_foot - spline_ring_tail(spline, sqrtf(squared)));
        share.gradient -= weight * spline(sqrtf(squared)) * normal;
    });
    return share;
}

/// Eq. 10 to 12: the edge gets its share of what its whole line would give.
WT_KERNEL WallShare paper_edge_rule(Spline spline, const Chord& chord, Vec4 normal, float half_chord) {
    const float distance = fabsf(chord.height);
    return (chord.to - chord.from) / (2 * half_chord) *
           WallShare{.gradient = paper_line_slope(spline, distance) * normal,
                     .density = copysignf(paper_line_density(spline, distance), chord.height)};
}

/// gamma = the integral of W over the solid, as a sum over the edges of its outline      Chang eq. 6
struct EdgeField {
    View<const BodyWall> bodies;
    View<const Symmetry> symmetries;
    Spline spline;
    float gain;
    float reach;  ///< the support of the integrals
    bool as_in_paper;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& near) const {
        WallShare share = symmetries[body].read(local, [&](Vec4 point) { return integrate_all(bodies[body], point); });
        if (near.distance < 0) share.density += 1;
        return gain * share;
    }

    WT_KERNEL WallShare integrate_all(const BodyWall& body, Vec4 local) const {
        const float scale = SmoothingKernel::support / reach;
        WallShare sum;
        body.surface.for_each_triangle_near(local, reach, [&](Vec4 a, Vec4 b, Vec4 c) {
            const auto [from, to] = edge_in_plane(a, b, c);
            const Vec4 outward = normalized(cross(b - a, c - a));
            sum += integrate(scale * (from - local), scale * (to - local), body.container ? -outward : outward,
                             body.surface.kind == SurfaceKind::shell);
        });
        return {.gradient = scale * sum.gradient, .density = sum.density};
    }

    /// The ends are relative to the particle.
    WT_KERNEL WallShare integrate(Vec4 from, Vec4 to, Vec4 normal, bool two_sided) const {
        if (two_sided && dot(from, normal) > 0) normal = -normal;
        const float height = -dot(from, normal);
        const float half_chord = sqrtf(max(square(SmoothingKernel::support) - square(height), 0.0F));
        const Vec4 along = normalized(to - from);
        const Chord chord{height, max(dot(from, along), -half_chord), min(dot(to, along), half_chord)};
        if (chord.from >= chord.to) return {};
        return as_in_paper ? paper_edge_rule(spline, chord, normal, half_chord)
                           : accurate_edge_rule(spline, chord, normal);
    }
};
WT_FOR_EACH(GatherWalls<EdgeField>);

}  // namespace wavetank
