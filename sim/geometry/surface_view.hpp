// A shape's surface as kernels query it, in the shape's own frame.
#pragma once

#include "sim/geometry/bvh_view.hpp"
#include "sim/geometry/primitive_queries.hpp"

namespace wavetank {

enum class SurfaceKind : int { box, sphere, cylinder, torus, mesh, shell };

struct SurfaceView {
    Vec4 extent;  ///< as in Shape
    BvhView bvh;
    SurfaceKind kind = SurfaceKind::box;
    Vec4 half_size;  ///< of a box about the origin that holds it

    /// Primitives answer exactly at any distance. A mesh with nothing within `reach` gives a zero normal and the
    /// distance `reach`, which is positive even deep inside it.
    WT_KERNEL SurfacePoint closest(Vec4 local, float reach) const {
        local = xyz(local);
        switch (kind) {
            case SurfaceKind::box: return closest_on_box(local, extent);
            case SurfaceKind::sphere: return closest_on_sphere(local, Vec4(), extent[0]);
            case SurfaceKind::cylinder: return closest_on_cylinder(local, extent[0], extent[1]);
            case SurfaceKind::torus: return closest_on_torus(local, extent[0], extent[1]);
            default: break;
        }
        const Index triangle = bvh.nearest_triangle(local, reach);
        if (triangle < 0) return {local, Vec4(), reach};
        return bvh.closest_on(triangle, local, kind == SurfaceKind::shell);
    }

    /// A quick test that finds most of the points that are further than `reach` from the surface.
    WT_KERNEL bool is_clearly_beyond(Vec4 local, float reach, bool container) const {
        const float outside_box = max3(abs(local) - half_size);
        return (container && kind == SurfaceKind::box ? fabsf(outside_box) : outside_box) >= reach;
    }

    /// Calls `visit(a, b, c)`, in a fixed order, for exactly the triangles that come within `reach`.
    template <class Visit>
    WT_KERNEL void for_each_triangle_near(Vec4 local, float reach, Visit visit) const {
        bvh.for_each_near(local, reach, [&](Index triangle) {
            const Vec4* corners = bvh.triangles[triangle].corners;
            visit(corners[0], corners[1], corners[2]);
        });
    }

    /// The least t at which origin + t * direction crosses the surface, from either side, or `limit`.
    WT_KERNEL float raycast(Vec4 origin, Vec4 direction, float limit) const {
        RaySpan span;
        switch (kind) {
            case SurfaceKind::box:
                for (int axis = 0; axis < 3; ++axis) span.keep_slab(origin[axis], direction[axis], extent[axis]);
                return span.first_crossing(limit);
            case SurfaceKind::sphere: span.keep_ball(origin, direction, extent[0]); return span.first_crossing(limit);
            case SurfaceKind::cylinder:
                span.keep_ball(origin * Vec4(1, 0, 1), direction * Vec4(1, 0, 1), extent[0]);
                span.keep_slab(origin[1], direction[1], extent[1]);
                return span.first_crossing(limit);
            case SurfaceKind::torus: return ray_hits_torus(xyz(origin), xyz(direction), limit, extent[0], extent[1]);
            default: break;
        }
        return bvh.for_each_along(origin, direction, limit, [&](Index triangle, float nearest) {
            const Vec4* corners = bvh.triangles[triangle].corners;
            return ray_hits_triangle(origin, direction, nearest, corners[0], corners[1], corners[2]);
        });
    }
};

}  // namespace wavetank
