#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/triangles/triangle_integrals.hpp"
#include "sim/compute/bits.hpp"
#include "sim/compute/grid.hpp"

namespace wavetank {

struct WallTriangle {
    Vec4 sphere;  ///< around it; w is the radius
    Vec4 normal;  ///< towards the fluid; w is the area
    Vec4 a, b, c;
};

/// Chang section 4.2, with the 27 cells merged beforehand: a cell lists every triangle that reaches it.
struct TriangleGrid {
    static constexpr Index padding = 8;
    GridLayout layout;
    View<const Index> starts;
    View<const Index> members;  ///< `padding` more can be read beyond the last list
    View<const WallTriangle> triangles;
    bool two_sided = false;
};

struct TriangleField {
    View<const TriangleGrid> grids;
    float gain;
    float reach;  ///< the support of the integrals
    bool as_in_paper;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL Vec4 operator()(int body, Vec4 local, const SurfacePoint& near) const {
        const float scale = SmoothingKernel::support / reach;
        Vec4 sum(0, 0, 0, near.distance < 0 ? 1.0F : 0.0F);
        const TriangleGrid& grid = grids[body];
        const Index cell = grid.layout.key(grid.layout.cell_of(local));
        // Small triangles wait here until they fill the lanes.
        Index small[lane_count];  // NOLINT(modernize-avoid-c-arrays)
        int waiting = 0;
        VectorLanes small_sum;
        for (Index first = grid.starts[cell], end = grid.starts[cell + 1]; first < end; first += lane_count) {
            const VectorLanes spheres =
                load_vectors([&](int lane) WT_INLINE { return grid.triangles[grid.members[first + lane]].sphere; });
            const Lanes squared = dot(local - spheres, local - spheres);
            const std::uint32_t in_reach =
                lanes_below(squared, square(reach + spheres.w)) & ((1U << min(end - first, lane_count)) - 1);
            const std::uint32_t is_small =
                as_in_paper ? 0 : lanes_below(spheres.w, 0.3F / scale) & lanes_below(square(3 * spheres.w), squared);
            for (std::uint32_t bits = in_reach & ~is_small; bits != 0; bits &= bits - 1)
                sum += integrate(grid.triangles[grid.members[first + lowest_bit(bits)]], local, scale, grid.two_sided);
            for (std::uint32_t bits = in_reach & is_small; bits != 0; bits &= bits - 1) {
                small[waiting++] = grid.members[first + lowest_bit(bits)];
                if (waiting < lane_count) continue;
                small_sum += integrate_small(grid, small, waiting, local, scale);
                waiting = 0;
            }
        }
        if (waiting > 0) small_sum += integrate_small(grid, small, waiting, local, scale);
        return (sum + total(small_sum)) * gain * Vec4(scale, scale, scale, 1);
    }

    WT_KERNEL static VectorLanes integrate_small(const TriangleGrid& grid, Index* small, int count, Vec4 local,
                                                 float scale) {
        for (int lane = count; lane < lane_count; ++lane) small[lane] = small[0];
        const auto gather = [&](Vec4 WallTriangle::*part) WT_INLINE {
            return load_vectors([&](int lane) WT_INLINE { return grid.triangles[small[lane]].*part; });
        };
        const VectorLanes a = scale * (local - gather(&WallTriangle::a));
        const VectorLanes normal = gather(&WallTriangle::normal);
        Lanes area = where_below(lane_numbers(), static_cast<float>(count), square(scale) * normal.w, 0.0F);
        if (grid.two_sided) area = where_below(dot(a, normal), 0.0F, -1 * area, area);
        return small_triangle_rule(a, scale * (local - gather(&WallTriangle::b)),
                                   scale * (local - gather(&WallTriangle::c)), normal, area);
    }

    WT_KERNEL Vec4 integrate(const WallTriangle& triangle, Vec4 local, float scale, bool two_sided) const {
        const Vec4 a = (triangle.a - local) * scale;
        Vec4 b = (triangle.b - local) * scale;
        Vec4 c = (triangle.c - local) * scale;
        const float height = -dot(a, triangle.normal);
        SupportCircle circle{triangle.normal, height, square(SmoothingKernel::support) - square(height)};
        if (circle.radius_squared <= 1e-4F) return {};
        if (two_sided && height < 0) {
            circle = {-triangle.normal, -height, circle.radius_squared};
            const Vec4 second = b;
            b = c;
            c = second;
        }
        if (circle.beyond(a, b, c)) return {};
        return as_in_paper ? paper_rule(circle, a, b, c) : accurate_rule(circle, a, b, c);
    }
};
WT_FOR_EACH(GatherWalls<TriangleField>);

}  // namespace wavetank
