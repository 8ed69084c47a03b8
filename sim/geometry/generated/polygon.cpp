#include "sim/geometry/generated/polygon.hpp"

#include <algorithm>
#include <numeric>

#include "sim/core/error.hpp"

namespace wavetank::generated {
namespace {

/// Twice the area of the triangle, positive if it winds anticlockwise.
double winding(Vec4 a, Vec4 b, Vec4 c) {
    return (double{b.x} - a.x) * (double{c.y} - a.y) - (double{b.y} - a.y) * (double{c.x} - a.x);
}

bool sides_meet(Vec4 a, Vec4 b, Vec4 c, Vec4 d) {
    const Vec4 gap = max(min(a, b) - max(c, d), min(c, d) - max(a, b));
    return gap.x <= 0 && gap.y <= 0 && winding(a, b, c) * winding(a, b, d) <= 0 &&
           winding(c, d, a) * winding(c, d, b) <= 0;
}

/// Anticlockwise, and without corners that repeat or lie on a straight side.
std::vector<Vec4> tidied(std::vector<Vec4> corners) {
    for (std::size_t i = corners.size(); i-- > 0 && corners.size() >= 3;) {
        const std::size_t count = corners.size();
        if (winding(corners[(i + count - 1) % count], corners[i], corners[(i + 1) % count]) != 0) continue;
        corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(i));
        i = corners.size();
    }
    double area = 0;
    for (std::size_t i = 2; i < corners.size(); ++i) area += winding(corners[0], corners[i - 1], corners[i]);
    if (area < 0) std::reverse(corners.begin(), corners.end());
    return corners;
}

/// Cuts off one ear after another: a convex corner whose triangle holds no other (Meisters 1975).
std::vector<std::array<Index, 3>> triangles_within(const std::vector<Vec4>& corners) {
    std::vector<Index> left(corners.size());
    std::iota(left.begin(), left.end(), 0);
    std::vector<std::array<Index, 3>> triangles;
    for (std::size_t at = 0, misses = 0; left.size() >= 3; at %= left.size()) {
        const std::array ear{left[(at + left.size() - 1) % left.size()], left[at], left[(at + 1) % left.size()]};
        const Vec4 a = corners[ear[0]], b = corners[ear[1]], c = corners[ear[2]];
        const auto is_within = [&](Index other) {
            const Vec4 point = corners[other];
            return std::count(ear.begin(), ear.end(), other) == 0 && winding(a, b, point) >= 0 &&
                   winding(b, c, point) >= 0 && winding(c, a, point) >= 0;
        };
        if (winding(a, b, c) > 0 && std::none_of(left.begin(), left.end(), is_within)) {
            triangles.push_back(ear);
            left.erase(left.begin() + static_cast<std::ptrdiff_t>(at));
            misses = 0;
        } else if (++at; ++misses > left.size()) {
            throw InputError("the polygon is too thin somewhere to have an inside; move its `corners` apart");
        }
    }
    return triangles;
}

}  // namespace

bool crosses_itself(std::span<const Vec4> corners) {
    const std::size_t count = corners.size();
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = i + 2; j < count - (i == 0 ? 1 : 0); ++j) {
            if (sides_meet(corners[i], corners[i + 1], corners[j], corners[(j + 1) % count])) return true;
        }
    }
    return false;
}

Mesh polygon(const ShapeDef& def) {
    const std::vector<Vec4> corners = tidied(def.corners);
    if (corners.size() < 3) {
        throw InputError(
            "a polygon needs three `corners` that are not in a line; write, for example, corners = [[0, 0], [1, 0], "
            "[1, 0.3]]");
    }
    if (crosses_itself(corners)) throw InputError("the sides of the polygon cross; list its `corners` in their order");
    Bounds outline;
    for (const Vec4 corner : corners) outline.include(corner);
    const float half_depth = 0.5F * (def.thickness > 0 ? static_cast<float>(def.thickness) : max3(outline.size()));

    Mesh mesh;
    const auto count = static_cast<Index>(corners.size());
    for (const float z : {half_depth, -half_depth}) {
        for (const Vec4 corner : corners) mesh.vertices.emplace_back(corner.x, corner.y, z);
    }
    for (const auto& [a, b, c] : triangles_within(corners)) {
        mesh.triangles.push_back({a, b, c});
        mesh.triangles.push_back({count + a, count + c, count + b});
    }
    for (Index a = 0; a < count; ++a) {
        const Index b = (a + 1) % count;
        mesh.triangles.push_back({a, count + a, count + b});
        mesh.triangles.push_back({a, count + b, b});
    }
    return mesh;
}

}  // namespace wavetank::generated
