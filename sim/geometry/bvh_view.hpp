// A bounding volume hierarchy with four children to a node and four triangles to a leaf, one in each lane of a Vec4.
#pragma once

#include <cstring>

#include "sim/geometry/surface_point.hpp"
#include "sim/geometry/triangle.hpp"

namespace wavetank {

/// Four vectors, one to a lane.
struct FourVectors {
    Vec4 x, y, z;

    WT_KERNEL Vec4 lane(int i) const { return {x[i], y[i], z[i]}; }
    WT_KERNEL Vec4 dot(const FourVectors& other) const { return x * other.x + y * other.y + z * other.z; }
    WT_KERNEL FourVectors to(Vec4 point) const {
        return {splat(point[0]) - x, splat(point[1]) - y, splat(point[2]) - z};
    }
};

/// Each child lies in a box and in a thick disc. A box around a slanted patch is mostly empty, and would send a search
/// for the nearest point into every patch nearby.
struct BvhNode {
    static constexpr Index none = 0;  ///< the root is nobody's child

    FourVectors low, high;
    FourVectors centre, normal;
    Vec4 radius, half_thickness;
    Index children[4];  ///< a node, or ~leaf

    /// No more than those of the children's triangles.
    WT_KERNEL Vec4 distances_squared(Vec4 point) const {
        const FourVectors above_low = low.to(point);
        const FourVectors above_high = high.to(point);
        const FourVectors gap{max(max(-above_low.x, above_high.x), Vec4()),
                              max(max(-above_low.y, above_high.y), Vec4()),
                              max(max(-above_low.z, above_high.z), Vec4())};
        const FourVectors offset = centre.to(point);
        const Vec4 height = offset.dot(normal);
        const Vec4 above = max(abs(height) - half_thickness, Vec4());
        const Vec4 beside = max(square_root(max(offset.dot(offset) - height * height, Vec4())) - radius, Vec4());
        // The factor covers the rounding of the difference of squares.
        return max(0.999998F * (above * above + beside * beside), gap.dot(gap));
    }
};

/// Leaf i holds triangles 4 i to 4 i + 3, each in a frame where its corners are (0, 0), (bx, 0) and (cx, cy).
/// That takes the branches out of the distance, and keeps it accurate on slivers.
struct BvhLeaf {
    FourVectors origin, u, v, normal;
    Vec4 bx, cx, cy, inverse_bc_squared, inverse_ac_squared;

    /// Per triangle, where the query lies in that frame and where it falls on each edge, from 0 to 1.
    struct Projection {
        Vec4 height, outside, on_bc, on_ac, x, to_ab, to_bc, to_ac;
    };

    WT_KERNEL Projection project(Vec4 point) const {
        const FourVectors offset = origin.to(point);
        const Vec4 x = offset.dot(u);
        const Vec4 y = offset.dot(v);
        const Vec4 bcx = cx - bx;
        const Vec4 from_b = x - bx;
        const Vec4 on_bc = min(max((from_b * bcx + y * cy) * inverse_bc_squared, Vec4()), splat(1));
        const Vec4 on_ac = min(max((x * cx + y * cy) * inverse_ac_squared, Vec4()), splat(1));
        return {offset.dot(normal),
                max(-y, max(from_b * cy - y * bcx, y * cx - x * cy)),
                on_bc,
                on_ac,
                x,
                squares(max(max(-x, from_b), Vec4()), y),
                squares(from_b - on_bc * bcx, y - on_bc * cy),
                squares(x - on_ac * cx, y - on_ac * cy)};
    }

    WT_KERNEL Vec4 distances_squared(Vec4 point) const {
        const Projection p = project(point);
        const Vec4 zero_if_inside = max(p.outside, Vec4()) * 1e30F;
        return p.height * p.height + min(min(p.to_ab, zero_if_inside), min(p.to_bc, p.to_ac));
    }

    WT_KERNEL static Vec4 squares(Vec4 a, Vec4 b) { return a * a + b * b; }
};

/// Edge k runs from corner k to the next; edge 0 is the longest.
struct BvhTriangle {
    Vec4 corners[3];
};

/// Unit pseudo-normals (Baerentzen and Aanaes 2005). An edge's w is the cosine of the angle between its faces'
/// normals, or -1 on the rim of a shell.
struct PseudoNormals {
    Vec4 corners[3];
    Vec4 edges[3];
};

struct BvhView {
    /// The levels of a balanced tree over 16 million triangles, and three waiting siblings for each.
    static constexpr int max_depth = 12;
    static constexpr int stack_size = 3 * max_depth;

    View<const BvhNode> nodes;
    View<const BvhLeaf> leaves;
    View<const BvhTriangle> triangles;
    View<const PseudoNormals> normals;

    /// The nearest triangle within `reach`, or -1. With `any`, the first that is found there.
    WT_KERNEL Index nearest_triangle(Vec4 point, float reach, bool any = false) const {
        Index parents[max_depth];
        float parents_gaps[max_depth][4];
        int depth = 0;
        float best = square(min(reach, 1e18F));
        Index found = -1;
        Index current = 0;
        // To the children of the current node that are still to be visited.
        Vec4 gaps = nodes[0].distances_squared(point);
        while (true) {
            const float gap = min4(gaps);
            if (!(gap < best)) {
                if (depth == 0) return found;
                current = parents[--depth];
                gaps = {parents_gaps[depth][0], parents_gaps[depth][1], parents_gaps[depth][2], parents_gaps[depth][3]};
                continue;
            }
            const int lane = lane_of(gaps, gap);
            const Index child = nodes[current].children[lane];
            gaps = with_lane(gaps, lane, INFINITY);
            if (child < 0) {
                const Vec4 distances = leaves[~child].distances_squared(point);
                const float least = min4(distances);
                found = least < best ? 4 * ~child + lane_of(distances, least) : found;
                best = min(least, best);
                if (any && found >= 0) return found;
            } else if (child != BvhNode::none) {
                std::memcpy(parents_gaps[depth], &gaps, sizeof gaps);
                parents[depth] = current;
                depth += min4(gaps) < best ? 1 : 0;
                current = child;
                gaps = nodes[child].distances_squared(point);
            }
        }
    }

    WT_KERNEL SurfacePoint closest_on(Index triangle, Vec4 point, bool shell) const {
        const BvhLeaf& leaf = leaves[triangle / 4];
        const int lane = triangle % 4;
        const BvhLeaf::Projection p = leaf.project(point);
        if (p.outside[lane] <= 0) {
            const Vec4 normal = leaf.normal.lane(lane);
            const float height = p.height[lane];
            if (shell && height < 0) return {point - height * normal, -normal, -height};
            return {point - height * normal, normal, height};
        }
        const float least = min(p.to_ab[lane], min(p.to_bc[lane], p.to_ac[lane]));
        const int edge = p.to_ab[lane] == least ? 0 : p.to_bc[lane] == least ? 1 : 2;
        const float along = edge == 0   ? clamp(p.x[lane] / leaf.bx[lane], 0.0F, 1.0F)
                            : edge == 1 ? p.on_bc[lane]
                                        : 1 - p.on_ac[lane];
        const int next = edge == 2 ? 0 : edge + 1;
        const Vec4* corners = triangles[triangle].corners;
        const Vec4 nearest = corners[edge] + along * (corners[next] - corners[edge]);
        const PseudoNormals& pseudo = normals[triangle];
        const Vec4 outward = xyz(along <= 0   ? pseudo.corners[edge]
                                 : along >= 1 ? pseudo.corners[next]
                                              : pseudo.edges[edge]);
        const float distance = length(point - nearest);
        const bool behind = dot(point - nearest, outward) < 0;
        const float signed_distance = behind && !shell ? -distance : distance;
        // So close to the surface, the offset is mostly rounding error and gives no direction.
        if (distance <= 1e-5F * (max3(abs(point)) + leaf.bx[lane])) {
            return {nearest, behind && shell ? -outward : outward, signed_distance};
        }
        return {nearest, (point - nearest) / signed_distance, signed_distance};
    }

    /// Calls `visit(triangle)`, in a fixed order, for each triangle within `reach`.
    template <class Visit>
    WT_KERNEL void for_each_near(Vec4 point, float reach, Visit visit) const {
        const float limit = square(min(reach, 1e18F));
        Index waiting[stack_size];
        int count = 0;
        waiting[count++] = 0;
        while (count > 0) {
            const Index current = waiting[--count];
            if (current < 0) {
                const Vec4 distances = leaves[~current].distances_squared(point);
                const int used = min(4, triangles.size - 4 * ~current);
                for (int lane = 0; lane < used; ++lane) {
                    if (distances[lane] <= limit) visit(4 * ~current + lane);
                }
                continue;
            }
            const Vec4 distances = nodes[current].distances_squared(point);
            for (int lane = 0; lane < 4; ++lane) {
                if (distances[lane] <= limit) waiting[count++] = nodes[current].children[lane];
            }
        }
    }

    /// Calls `limit = visit(triangle, limit)` for each triangle whose leaf the ray meets before `limit`.
    template <class Visit>
    WT_KERNEL float for_each_along(Vec4 origin, Vec4 direction, float limit, Visit visit) const {
        const Vec4 slowness(inverse(direction[0]), inverse(direction[1]), inverse(direction[2]));
        Index waiting[stack_size];
        int count = 0;
        waiting[count++] = 0;
        while (count > 0) {
            const Index current = waiting[--count];
            if (current < 0) {
                for (Index t = 4 * ~current; t < min(4 * ~current + 4, triangles.size); ++t) limit = visit(t, limit);
                continue;
            }
            const BvhNode& node = nodes[current];
            const FourVectors low = node.low.to(origin);
            const FourVectors high = node.high.to(origin);
            const FourVectors a{low.x * -slowness[0], low.y * -slowness[1], low.z * -slowness[2]};
            const FourVectors b{high.x * -slowness[0], high.y * -slowness[1], high.z * -slowness[2]};
            const Vec4 enter = max(max(min(a.x, b.x), min(a.y, b.y)), max(min(a.z, b.z), Vec4()));
            const Vec4 leave = min(min(max(a.x, b.x), max(a.y, b.y)), min(max(a.z, b.z), splat(limit)));
            for (int lane = 0; lane < 4; ++lane) {
                if (node.children[lane] != BvhNode::none && enter[lane] <= leave[lane] * 1.00001F) {
                    waiting[count++] = node.children[lane];
                }
            }
        }
        return limit;
    }

    WT_KERNEL static float inverse(float value) { return fabsf(value) > 1e-25F ? 1 / value : 1e25F; }
};

}  // namespace wavetank
