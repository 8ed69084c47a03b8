#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/triangles/triangle_integrals.hpp"
#include "sim/compute/grid.hpp"

namespace wavetank {

struct WallTriangle {
    Vec4 sphere;  ///< around it; w is the radius
    Vec4 normal;  ///< towards the fluid; w is the area
    Vec4 a, b, c;
};

/// Chang section 4.2, with the 27 cells merged beforehand: a cell lists every triangle that reaches it.
struct TriangleGrid {
    GridLayout layout;
    View<const Index> starts;
    View<const Index> members;
    View<const WallTriangle> triangles;
    bool two_sided = false;

    template <class Visit>
    WT_KERNEL void for_each_near(Vec4 point, float reach, Visit visit) const {
        const Index cell = layout.key(layout.cell_of(point));
        for (Index k = starts[cell]; k < starts[cell + 1]; ++k) {
            const WallTriangle& triangle = triangles[members[k]];
            if (length_squared(triangle.sphere - point) < square(reach + triangle.sphere.w)) visit(triangle);
        }
    }
};

struct TriangleField {
    static constexpr bool needs_nearest = false;
    View<const TriangleGrid> grids;
    float gain;
    float reach;  ///< the support of the integrals
    bool as_in_paper;

    WT_KERNEL Vec4 operator()(int body, Vec4 local, const SurfacePoint& near) const {
        const float scale = support_in_spacings / reach;
        Vec4 sum(0, 0, 0, near.distance < 0 ? 1.0F : 0.0F);
        grids[body].for_each_near(local, reach, [&](const WallTriangle& triangle) {
            sum += integrate(triangle, local, scale, grids[body].two_sided);
        });
        return sum * gain * Vec4(scale, scale, scale, 1);
    }

    WT_KERNEL Vec4 integrate(const WallTriangle& triangle, Vec4 local, float scale, bool two_sided) const {
        const Vec4 a = (triangle.a - local) * scale;
        Vec4 b = (triangle.b - local) * scale;
        Vec4 c = (triangle.c - local) * scale;
        const float height = -dot(a, triangle.normal);
        SupportCircle circle{triangle.normal, height, square(support_in_spacings) - square(height)};
        if (circle.radius_squared <= 1e-4F) return {};
        if (two_sided && height < 0) {
            circle = {-triangle.normal, -height, circle.radius_squared};
            const Vec4 second = b;
            b = c;
            c = second;
        }
        const float size = triangle.sphere.w * scale;
        if (!as_in_paper && size < 0.3F && square(3 * size) < length_squared((triangle.sphere - local) * scale)) {
            return small_triangle_rule(circle, a, b, c, triangle.normal.w * square(scale));
        }
        if (circle.beyond(a, b, c)) return {};
        return as_in_paper ? paper_rule(circle, a, b, c) : accurate_rule(circle, a, b, c);
    }
};
WT_FOR_EACH(GatherWalls<TriangleField>);

}  // namespace wavetank
