#include "sim/geometry/watertight.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "sim/compute/cpu/threads.hpp"
#include "sim/geometry/bvh.hpp"
#include "sim/geometry/isosurface.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/pieces.hpp"
#include "sim/geometry/relax.hpp"

namespace wavetank {
namespace {

/// In cells. A grid edge that crosses a wall has an end within half a cell of it.
constexpr float first_offset = 0.55F;

/// The edges that more triangles run along one way than the other, once for each of those.
std::vector<std::pair<Index, Index>> rim_edges(const Mesh& mesh) {
    const EdgeTwins edges(mesh);
    std::map<std::pair<Index, Index>, int> surplus;
    for (Index edge = 0; edge < static_cast<Index>(edges.twin.size()); ++edge) {
        const Index from = edge_start(mesh, edge);
        const Index to = edge_end(mesh, edge);
        if (edges.twin[edge] >= 0 && edge_start(mesh, edges.twin[edge]) == to) continue;
        surplus[{min(from, to), max(from, to)}] += from < to ? 1 : -1;
    }
    std::vector<std::pair<Index, Index>> rim;
    for (const auto& [edge, count] : surplus) {
        rim.insert(rim.end(), std::abs(count), count > 0 ? edge : std::pair(edge.second, edge.first));
    }
    return rim;
}

/// Which side of the edge the point (x, y) is on. Swapping the ends flips the answer exactly, even on the edge.
bool is_left_of(Vec3d from, Vec3d to, double x, double y) {
    const bool swapped = from.x != to.x ? from.x > to.x : from.y > to.y;
    if (swapped) std::swap(from, to);
    return ((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x) >= 0) != swapped;
}

/// Sets each node to the winding number there, by counting signed crossings along z.
void fill_winding_numbers(const Mesh& closed, ScalarGrid& grid) {
    const auto node_above = [&](double value, int axis) {
        return clamp(static_cast<int>(std::ceil(value)), 0, grid.nodes[axis] - 1);
    };
    for (std::size_t t = 0; t < closed.triangles.size(); ++t) {
        auto corners = corners_of(closed, t);
        for (Vec3d& corner : corners) corner = (1.0 / grid.cell) * (corner - precise(grid.origin));
        const auto& [a, b, c] = corners;
        const Vec3d normal = cross(b - a, c - a);
        if (normal.z == 0) continue;
        for (int y = node_above(std::min({a.y, b.y, c.y}), 1); y <= std::max({a.y, b.y, c.y}); ++y) {
            for (int x = node_above(std::min({a.x, b.x, c.x}), 0); x <= std::max({a.x, b.x, c.x}); ++x) {
                const bool leaving = is_left_of(a, b, x, y);
                if (is_left_of(b, c, x, y) != leaving || is_left_of(c, a, x, y) != leaving) continue;
                const double z = a.z - (normal.x * (x - a.x) + normal.y * (y - a.y)) / normal.z;
                const int above = node_above(std::clamp(z, std::min({a.z, b.z, c.z}), std::max({a.z, b.z, c.z})), 2);
                grid.values[grid.index(x, y, above)] += leaving ? -1 : 1;
            }
        }
    }
    const std::size_t plane = grid.index(0, 0, 1);
    for (std::size_t i = plane; i < grid.values.size(); ++i) grid.values[i] += grid.values[i - plane];
}

/// In a narrow crease the two sides may have been drawn through each other. They go back towards where they began.
void undo_crossings(Mesh& mesh, const std::vector<Vec4>& extracted) {
    for (int round = 0; round < 8; ++round) {
        const std::vector<bool> crossed = find_crossings(mesh);
        if (std::ranges::count(crossed, true) == 0) return;
        for (std::size_t t = 0; t < crossed.size(); ++t) {
            if (!crossed[t]) continue;
            for (const Index v : mesh.triangles[t]) mesh.vertices[v] = 0.5F * (mesh.vertices[v] + extracted[v]);
        }
    }
}

}  // namespace

Mesh with_holes_capped(const Mesh& mesh) {
    const auto rim = rim_edges(mesh);
    std::vector<Index> parents(mesh.vertices.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto hole_of = [&](Index v) {
        while (parents[v] != v) v = parents[v] = parents[parents[v]];
        return v;
    };
    for (const auto& [from, to] : rim) {
        const Index hole = hole_of(to);
        parents[hole_of(from)] = hole;
    }
    Mesh capped = mesh;
    std::map<Index, Index> apexes;
    for (const auto& [from, to] : rim) {
        const auto [apex, is_new] = apexes.try_emplace(hole_of(from), static_cast<Index>(capped.vertices.size()));
        if (is_new) capped.vertices.emplace_back();
        capped.vertices[apex->second] += with_w(mesh.vertices[from], 1);
        capped.triangles.push_back({to, from, apex->second});
    }
    for (const auto& [hole, apex] : apexes)
        capped.vertices[apex] = xyz(capped.vertices[apex] / capped.vertices[apex][3]);
    return capped;
}

Mesh made_watertight(const Mesh& mesh, float cell, bool keep_cavities) {
    const Mesh closed = with_holes_capped(mesh);
    const Bvh bvh = build_bvh(closed);
    const BvhView view = bvh.view();
    ScalarGrid grid = ScalarGrid::around(bounds_of(closed), cell, 0);
    fill_winding_numbers(closed, grid);
    parallel_tasks(grid.nodes[2], [&](Index z) {
        for (int y = 0; y < grid.nodes[1]; ++y) {
            for (int x = 0; x < grid.nodes[0]; ++x) {
                const Vec4 point = grid.position(x, y, z);
                const Index triangle = view.nearest_triangle(point, 2 * cell);
                const float distance = triangle < 0 ? 2 * cell : view.closest_on(triangle, point, true).distance;
                float& value = grid.values[grid.index(x, y, z)];
                value = (value != 0 ? -distance : distance) - first_offset * cell;
            }
        }
    });

    Mesh result;
    for (const Piece& piece : split_into_pieces(extract_isosurface(grid))) {
        if (keep_cavities || signed_volume(piece.mesh) > 0) append(result, piece.mesh);
    }
    const std::vector<Vec4> extracted = result.vertices;
    // The last offset keeps the two sides of a sheet apart.
    for (const float offset : {first_offset, first_offset, 0.4F, 0.25F, 0.12F, 0.04F}) {
        relax(result, [&](Vec4 point) {
            const SurfacePoint nearest = view.closest_on(view.nearest_triangle(point, 1e30F), point, true);
            return nearest.point + offset * cell * nearest.normal;
        });
    }
    undo_crossings(result, extracted);
    return result;
}

}  // namespace wavetank
