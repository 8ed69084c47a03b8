#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/symmetry.hpp"
#include "sim/boundary/triangles/triangle_integrals.hpp"
#include "sim/compute/grid.hpp"
#include "sim/compute/triage.hpp"

namespace wavetank {

/// `wall_triangle` packs it, and `ball_of` and `face_of` read it.
struct WallTriangle {
    Vec4 packed_ball;
    Vec4 packed_face;
    Vec4 a, b, c;
};

/// A ball that holds the triangle.
template <class Vector>
struct TriangleBall {
    Vector centre;
    NumberOf<Vector> radius;
};

template <class Vector>
struct TriangleFace {
    Vector normal;  ///< towards the fluid
    NumberOf<Vector> area;
};

/// The corners run anticlockwise as the fluid sees them.
inline WallTriangle wall_triangle(Vec4 a, Vec4 b, Vec4 c) {
    const Vec4 centre = (a + b + c) / 3;
    const float radius = max(length(a - centre), max(length(b - centre), length(c - centre)));
    const Vec4 normal = cross(b - a, c - a);
    return {with_w(centre, radius), with_w(normalized(normal), length(normal) / 2), a, b, c};
}

WT_KERNEL auto ball_of(View<const WallTriangle> triangles, auto t) {
    auto packed = member_of(triangles, t, &WallTriangle::packed_ball);
    return TriangleBall<decltype(packed)>{.centre = with_w(packed, 0.0F), .radius = packed.w};
}

WT_KERNEL auto face_of(View<const WallTriangle> triangles, auto t) {
    auto packed = member_of(triangles, t, &WallTriangle::packed_face);
    return TriangleFace<decltype(packed)>{.normal = with_w(packed, 0.0F), .area = packed.w};
}

/// Chang section 4.2, with the 27 cells merged beforehand: a cell lists every triangle that reaches it.
struct TriangleGrid {
    static constexpr Index padding = Triage::padding;
    GridLayout layout;
    View<const Index> starts;
    View<const Index> members;  ///< `padding` more can be read beyond the last list
    View<const WallTriangle> triangles;
    bool two_sided = false;
    Symmetry symmetry;

    WT_KERNEL View<const Index> near(Vec4 point) const {
        const Index cell = layout.key(layout.cell_of(point));
        return {.data = members.data + starts[cell], .size = starts[cell + 1] - starts[cell]};
    }
};

/// gamma = the integral of W over the solid, as a sum over the triangles of its surface      Chang eq. 6
struct TriangleField {
    View<const TriangleGrid> grids;
    float gain;
    float reach;  ///< the support of the integrals
    bool as_in_paper;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& near) const {
        const TriangleGrid& grid = grids[body];
        WallShare share = grid.symmetry.read(local, [&](Vec4 point) WT_INLINE { return integrate_all(grid, point); });
        if (near.distance < 0) share.density += 1;
        return gain * share;
    }

    WT_KERNEL auto judge(const TriangleGrid& grid, auto t, Vec4 local, float scale) const {
        const auto ball = ball_of(grid.triangles, t);
        const auto squared = dot(local - ball.centre, local - ball.centre);
        const float small = as_in_paper ? 0 : TriangleTuning::small_radius / scale;
        const auto if_small = where_below(square(TriangleTuning::far_radii * ball.radius), squared,
                                          Triage::short_formula, Triage::long_formula);
        return where_below(squared, square(reach + ball.radius),
                           where_below(ball.radius, small, if_small, Triage::long_formula), Triage::nothing);
    }

    WT_KERNEL static auto integrate_small(const TriangleGrid& grid, auto t, Vec4 local, float scale) {
        const auto from = [&](Vec4 WallTriangle::*corner)
                              WT_INLINE { return scale * (local - member_of(grid.triangles, t, corner)); };
        const auto face = face_of(grid.triangles, t);
        const auto a = from(&WallTriangle::a);
        auto area = square(scale) * face.area;
        if (grid.two_sided) area = where_below(dot(a, face.normal), 0.0F, 0 - area, area);
        return small_triangle_rule(a, from(&WallTriangle::b), from(&WallTriangle::c), face.normal, area);
    }

    /// Inside the solid, this lacks 1.
    WT_KERNEL WallShare integrate_all(const TriangleGrid& grid, Vec4 local) const {
        const float scale = SmoothingKernel::support / reach;
        const auto [gradient, density] = triaged_sum(
            grid.near(local), [&](auto t) WT_INLINE { return judge(grid, t, local, scale); },
            [&](auto t) WT_INLINE { return integrate_small(grid, t, local, scale); },
            [&](Index t) WT_INLINE {
                const WallShare share = integrate(grid, t, local, scale);
                return terms(share.gradient, share.density);
            });
        return {.gradient = scale * gradient, .density = density};
    }

    WT_KERNEL WallShare integrate(const TriangleGrid& grid, Index t, Vec4 local, float scale) const {
        const WallTriangle& triangle = grid.triangles[t];
        const Vec4 normal = face_of(grid.triangles, t).normal;
        const Vec4 a = (triangle.a - local) * scale;
        const float height = -dot(a, normal);
        const bool from_behind = grid.two_sided && height < 0;
        const SupportCircle circle{.normal = from_behind ? -normal : normal,
                                   .height = from_behind ? -height : height,
                                   .radius_squared = square(SmoothingKernel::support) - square(height)};
        if (circle.radius_squared <= square(SupportCircle::least_radius)) return {};
        const Vec4 b = ((from_behind ? triangle.c : triangle.b) - local) * scale;
        const Vec4 c = ((from_behind ? triangle.b : triangle.c) - local) * scale;
        if (circle.beyond(a, b, c)) return {};
        return as_in_paper ? paper_rule(circle, a, b, c) : accurate_rule(circle, a, b, c);
    }
};
WT_FOR_EACH(GatherWalls<TriangleField>);

}  // namespace wavetank
