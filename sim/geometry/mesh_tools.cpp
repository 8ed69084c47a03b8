#include "sim/geometry/mesh_tools.hpp"

#include <algorithm>
#include <numeric>

#include "sim/geometry/point_grid.hpp"

namespace wavetank {

Bounds bounds_of(const Mesh& mesh) {
    Bounds bounds;
    for (const Vec4 vertex : mesh.vertices) bounds.include(vertex);
    return bounds;
}

std::array<Vec3d, 3> corners_of(const Mesh& mesh, std::size_t triangle) {
    const auto [a, b, c] = mesh.triangles[triangle];
    return {precise(mesh.vertices[a]), precise(mesh.vertices[b]), precise(mesh.vertices[c])};
}

Vec3d area_vector(const Mesh& mesh, std::size_t triangle) {
    const auto [a, b, c] = corners_of(mesh, triangle);
    return 0.5 * cross(b - a, c - a);
}

double area_of(const Mesh& mesh) {
    double area = 0;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) area += length(area_vector(mesh, t));
    return area;
}

double signed_volume(const Mesh& mesh) {
    double volume = 0;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const auto [a, b, c] = corners_of(mesh, t);
        volume += dot(a, cross(b, c)) / 6;
    }
    return volume;
}

void append(Mesh& mesh, const Mesh& more) {
    const auto first = static_cast<Index>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), more.vertices.begin(), more.vertices.end());
    for (const auto& [a, b, c] : more.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
}

void add_polygon(Mesh& mesh, std::vector<Index> polygon) {
    constexpr std::size_t most_corners = 2000;  // Clipping ears from more would take too long; they get a fan.
    const auto at = [&](std::size_t k) { return precise(mesh.vertices[polygon[k % polygon.size()]]); };
    Vec3d normal;
    for (std::size_t k = 1; k + 1 < polygon.size(); ++k) normal = normal + cross(at(k) - at(0), at(k + 1) - at(0));
    const auto turn = [&](Vec3d a, Vec3d b, Vec3d c) { return dot(cross(b - a, c - a), normal); };
    const auto is_ear = [&](std::size_t first) {
        const Vec3d a = at(first);
        const Vec3d b = at(first + 1);
        const Vec3d c = at(first + 2);
        if (turn(a, b, c) <= 0) return false;
        for (std::size_t k = 3; k < polygon.size(); ++k) {
            const Vec3d p = at(first + k);
            const bool is_corner = length(p - a) == 0 || length(p - b) == 0 || length(p - c) == 0;
            if (!is_corner && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0) return false;
        }
        return true;
    };
    for (std::size_t first = 0, misses = 0;
         polygon.size() > 3 && polygon.size() <= most_corners && misses < polygon.size();) {
        const std::size_t count = polygon.size();
        if (is_ear(first)) {
            mesh.triangles.push_back({polygon[first], polygon[(first + 1) % count], polygon[(first + 2) % count]});
            polygon.erase(polygon.begin() + static_cast<std::ptrdiff_t>((first + 1) % count));
            misses = 0;
        } else {
            ++misses;
        }
        first = (first + 1) % polygon.size();
    }
    for (std::size_t k = 1; k + 1 < polygon.size(); ++k)
        mesh.triangles.push_back({polygon[0], polygon[k], polygon[k + 1]});
}

void turn_inside_out(Mesh& mesh) {
    for (auto& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
}

void scale(Mesh& mesh, Vec4 factors) {
    for (Vec4& vertex : mesh.vertices) vertex = xyz(vertex * factors);
    if (((factors[0] < 0) != (factors[1] < 0)) != (factors[2] < 0)) turn_inside_out(mesh);
}

void move(Mesh& mesh, const Pose& pose) {
    for (Vec4& vertex : mesh.vertices) vertex = xyz(pose.to_world(vertex));
}

Mesh welded(const Mesh& mesh, float tolerance) {
    const Vec4 centre = bounds_of(mesh).centre();
    PointGrid grid(tolerance, mesh.vertices.size());
    std::vector<Vec4> kept;
    std::vector<Index> merged;
    merged.reserve(mesh.vertices.size());
    for (const Vec4 vertex : mesh.vertices) {
        Index found = grid.find(vertex - centre, [](Index) { return true; });
        if (found < 0) {
            found = static_cast<Index>(kept.size());
            kept.push_back(xyz(vertex));
            grid.add(vertex - centre);
        }
        merged.push_back(found);
    }

    Mesh result{std::move(kept), {}};
    for (const auto& [first, second, third] : mesh.triangles) {
        const Index a = merged[first];
        const Index b = merged[second];
        const Index c = merged[third];
        if (a != b && b != c && c != a) result.triangles.push_back({a, b, c});
    }
    drop_unused_vertices(result);
    return result;
}

void drop_unused_vertices(Mesh& mesh) {
    std::vector<Vec4> used;
    std::vector<Index> renumbered(mesh.vertices.size(), -1);
    for (auto& triangle : mesh.triangles) {
        for (Index& corner : triangle) {
            if (renumbered[corner] < 0) {
                renumbered[corner] = static_cast<Index>(used.size());
                used.push_back(mesh.vertices[corner]);
            }
            corner = renumbered[corner];
        }
    }
    mesh.vertices = std::move(used);
}

EdgeTwins::EdgeTwins(const Mesh& mesh) : twin(3 * mesh.triangles.size(), open) {
    const auto count = static_cast<Index>(twin.size());
    const auto lower = [&](Index edge) { return min(edge_start(mesh, edge), edge_end(mesh, edge)); };
    std::vector<Index> ends(mesh.vertices.size() + 1, 0);
    for (Index edge = 0; edge < count; ++edge) ++ends[lower(edge) + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::pair<Index, Index>> by_vertex(twin.size());  // the higher vertex, and the half-edge
    for (Index edge = 0; edge < count; ++edge) {
        by_vertex[ends[lower(edge)]++] = {max(edge_start(mesh, edge), edge_end(mesh, edge)), edge};
    }
    Index first = 0;
    for (const Index end : ends) {
        std::sort(by_vertex.begin() + first, by_vertex.begin() + end);
        while (first < end) {
            Index last = first + 1;
            while (last < end && by_vertex[last].first == by_vertex[first].first) ++last;
            if (last - first == 2) {
                twin[by_vertex[first].second] = by_vertex[first + 1].second;
                twin[by_vertex[first + 1].second] = by_vertex[first].second;
            } else if (last - first > 2) {
                for (Index i = first; i < last; ++i) twin[by_vertex[i].second] = crowded;
            }
            first = last;
        }
    }
}

bool is_closed_manifold(const Mesh& mesh) {
    const EdgeTwins edges(mesh);
    for (Index edge = 0; edge < static_cast<Index>(edges.twin.size()); ++edge) {
        if (edges.twin[edge] < 0 || edge_start(mesh, edge) != edge_end(mesh, edges.twin[edge])) return false;
    }
    return !mesh.triangles.empty();
}

}  // namespace wavetank
