#include "sim/geometry/diagnosis.hpp"

#include <algorithm>

#include "sim/compute/random.hpp"
#include "sim/geometry/bvh.hpp"
#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

/// A mesh is a shell if its openings make up this share of its area. A tumbler's mouth is about a tenth, and the eyes
/// of a mask about a hundredth. An opening underneath is usually a statue's missing base, and has to be larger.
constexpr double mouth_share = 0.04;
constexpr double base_share = 0.15;

Vec4 random_point_on(const Mesh& mesh, std::size_t triangle, std::uint32_t draw) {
    const auto [a, b, c] = corners_of(mesh, triangle);
    const double across = std::sqrt(random_unit(1, draw, 0));
    return (a + across * (b - a) + across * random_unit(1, draw, 1) * (c - b)).rounded();
}

/// The winding number of a closed mesh, from the faces that a ray leaves and enters by.
int winding_along(const BvhView& view, Vec4 point, Vec4 direction) {
    int winding = 0;
    view.for_each_along(point, direction, 1e30F, [&](Index triangle, float limit) {
        const auto& [a, b, c] = view.triangles[triangle].corners;
        if (ray_hits_triangle(point, direction, limit, a, b, c) < limit)
            winding += dot(cross(b - a, c - a), direction) > 0 ? 1 : -1;
        return limit;
    });
    return winding;
}

}  // namespace

// By reciprocity, the share of diffuse rays that escape from the hidden side of a surface is the area of its
// uncovered openings over its own. A teapot's lid covers its mouth; nothing covers a bowl's.
bool is_wide_open(const Mesh& mesh) {
    constexpr std::uint32_t rays = 2048;
    const Bvh bvh = build_bvh(mesh);
    const double area = area_of(mesh);
    const float lift = 1e-4F * max3(bounds_of(mesh).size());
    double escaped[2] = {};
    double downward[2] = {};
    double area_so_far = 0;
    std::uint32_t ray = 0;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        for (area_so_far += length(area_vector(mesh, t)); (ray + 0.5) * area < area_so_far * rays; ++ray) {
            const Vec4 point = random_point_on(mesh, t, ray);
            const float up = 2 * random_unit(1, ray, 2) - 1;
            const float turn = 2 * pi * random_unit(1, ray, 3);
            const Vec4 scatter(sqrtf(1 - up * up) * cosf(turn), up, sqrtf(1 - up * up) * sinf(turn));
            for (int side = 0; side < 2; ++side) {
                const Vec4 normal = normalized(area_vector(mesh, t)).rounded() * (side == 0 ? 1.0F : -1.0F);
                const Vec4 from = point + lift * normal;
                const Vec4 direction = normalized(normal + scatter);
                const float hit = bvh.view().for_each_along(from, direction, 1e30F, [&](Index triangle, float limit) {
                    const auto& [p, q, r] = bvh.triangles[triangle].corners;
                    return ray_hits_triangle(from, direction, limit, p, q, r);
                });
                if (hit < 1e30F) continue;
                escaped[side] += 1.0 / rays;
                downward[side] += direction[1] < 0 ? 1.0 / rays : 0;
            }
        }
    }
    const int hidden = escaped[0] < escaped[1] ? 0 : 1;
    return escaped[hidden] > (downward[hidden] > 0.8 * escaped[hidden] ? base_share : mouth_share);
}

bool crossings_matter(const Mesh& mesh, const std::vector<bool>& crossed, double spacing) {
    const auto count = std::ranges::count(crossed, true);
    if (count == 0) return false;
    const Bvh bvh = build_bvh(mesh);
    const BvhView view = bvh.view();
    const float reach = min(static_cast<float>(spacing), max3(bounds_of(mesh).size()) / 20);
    std::uint32_t draw = 0;
    for (std::size_t t = 0; t < crossed.size(); ++t) {
        for (std::ptrdiff_t trial = 0; crossed[t] && trial < 1 + 20000 / count; ++trial, ++draw) {
            const Vec4 point =
                random_point_on(mesh, t, draw) + reach * random_unit(3, draw, 0) * random_in_cube(2, draw);
            const float distance = view.closest_on(view.nearest_triangle(point, 1e30F), point, false).distance;
            if (fabsf(distance) < 0.02F * reach) continue;
            // One ray may graze an edge and count it twice.
            const auto disagrees = [&](Vec4 direction) {
                return winding_along(view, point, direction) != (distance < 0 ? 1 : 0);
            };
            if (disagrees({0.31F, 0.77F, 0.55F}) && disagrees({-0.67F, 0.23F, -0.71F})) return true;
        }
    }
    return false;
}

bool pieces_touch(const std::vector<Piece>& pieces, const Mesh& whole) {
    if (pieces.size() < 2) return false;
    std::vector<std::size_t> piece_of;
    for (std::size_t i = 0; i < pieces.size(); ++i) piece_of.insert(piece_of.end(), pieces[i].mesh.triangles.size(), i);
    const Bvh bvh = build_bvh(whole);
    const float reach = 2e-5F * max3(bounds_of(whole).size());
    bool touch = false;
    for (std::size_t t = 0; t < whole.triangles.size() && !touch; ++t) {
        const auto [a, b, c] = corners_of(whole, t);
        bvh.view().for_each_near(((1.0 / 3) * (a + b + c)).rounded(), reach,
                                 [&](Index other) { touch = touch || piece_of[bvh.sources[other]] != piece_of[t]; });
    }
    return touch;
}

}  // namespace wavetank
