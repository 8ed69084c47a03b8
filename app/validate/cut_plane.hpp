// A flat wall cut into triangles, as the semi-analytical method sees it.
#pragma once

#include <vector>

#include "sim/boundary/triangles/triangle_kernels.hpp"

namespace wavetank {

/// A square of side 16 in the plane y = 0, in `cuts` squared pairs of triangles.
inline std::vector<WallTriangle> cut_plane(int cuts) {
    const auto corner = [&](int i, int k) {
        return Vec4(static_cast<float>(i), 0, static_cast<float>(k)) * (16 / static_cast<float>(cuts)) - Vec4(8, 0, 8);
    };
    std::vector<WallTriangle> triangles;
    const auto add = [&](Vec4 a, Vec4 b, Vec4 c) { triangles.push_back(wall_triangle(a, b, c)); };
    for (int i = 0; i < cuts; ++i) {
        for (int k = 0; k < cuts; ++k) {
            add(corner(i, k), corner(i, k + 1), corner(i + 1, k));
            add(corner(i + 1, k), corner(i, k + 1), corner(i + 1, k + 1));
        }
    }
    return triangles;
}

/// The gradient of the triangles' density at a point in front of them, with the density in w.
inline Vec4 field_of_triangles(const std::vector<WallTriangle>& triangles, Vec4 point, float support,
                               bool as_in_paper) {
    const auto count = static_cast<Index>(triangles.size());
    std::vector<Index> members(triangles.size() + TriangleGrid::padding);
    for (Index k = 0; k < count; ++k) members[k] = k;
    // A grid of one cell lists them all.
    const std::vector<Index> starts{0, count};
    const TriangleGrid grid{
        {Vec4(), 1, {1, 1, 1}}, {starts.data(), 2}, {members.data(), count}, {triangles.data(), count}};
    const WallShare share = TriangleField{{&grid, 1}, 1, support, as_in_paper}(0, point, {Vec4(), Vec4(), 1});
    return with_w(share.gradient, share.density);
}

}  // namespace wavetank
