#include "sim/geometry/pieces.hpp"

#include <algorithm>
#include <numbers>

#include "sim/geometry/bvh.hpp"
#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

/// Whether the segment passes through the triangle's interior with both ends more than `depth` from its plane.
bool pierces(Vec3d from, Vec3d to, const std::array<Vec3d, 3>& corners, double depth) {
    const auto& [a, b, c] = corners;
    const Vec3d normal = normalized(cross(b - a, c - a));
    const double above = dot(from - a, normal);
    const double below = dot(to - a, normal);
    if (above * below >= 0 || std::min(std::abs(above), std::abs(below)) < depth) return false;
    const Vec3d point = from + above / (above - below) * (to - from);
    const auto within = [&](Vec3d p, Vec3d q) { return dot(cross(q - p, point - p), normal) >= 0; };
    return within(a, b) && within(b, c) && within(c, a);
}

}  // namespace

std::vector<Piece> split_into_pieces(const Mesh& mesh) {
    const EdgeTwins edges(mesh);
    std::vector<int> turned(mesh.triangles.size(), -1);
    std::vector<Index> renumbered(mesh.vertices.size(), -1);
    std::vector<Piece> pieces;
    for (std::size_t seed = 0; seed < mesh.triangles.size(); ++seed) {
        if (turned[seed] >= 0) continue;
        Piece& piece = pieces.emplace_back();
        std::vector<Index> members{static_cast<Index>(seed)};
        turned[seed] = 0;
        for (std::size_t next = 0; next < members.size(); ++next) {
            const Index t = members[next];
            for (Index edge = 3 * t; edge < 3 * t + 3; ++edge) {
                const Index twin = edges.twin[edge];
                piece.closed = piece.closed && twin >= 0;
                if (twin < 0) continue;
                const int wanted = edge_start(mesh, edge) == edge_start(mesh, twin) ? 1 - turned[t] : turned[t];
                if (turned[twin / 3] < 0) {
                    turned[twin / 3] = wanted;
                    members.push_back(twin / 3);
                }
                piece.closed = piece.closed && turned[twin / 3] == wanted;
            }
        }
        for (const Index t : members) {
            auto triangle = mesh.triangles[t];
            for (Index& corner : triangle) {
                if (renumbered[corner] < 0) {
                    renumbered[corner] = static_cast<Index>(piece.mesh.vertices.size());
                    piece.mesh.vertices.push_back(mesh.vertices[corner]);
                }
                corner = renumbered[corner];
            }
            if (turned[t] == 1) std::swap(triangle[1], triangle[2]);
            piece.rewound += turned[t];
            piece.mesh.triangles.push_back(triangle);
        }
        for (const Index t : members) {
            for (const Index corner : mesh.triangles[t]) renumbered[corner] = -1;
        }
        if (2 * piece.rewound > members.size()) {
            turn_inside_out(piece.mesh);
            piece.rewound = members.size() - piece.rewound;
        }
    }
    return pieces;
}

double winding_number(const Mesh& mesh, Vec4 point) {
    double half_angles = 0;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        auto corners = corners_of(mesh, t);
        for (Vec3d& corner : corners) corner = normalized(corner - precise(point));
        const auto& [a, b, c] = corners;
        half_angles += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return half_angles / (2 * std::numbers::pi);
}

std::vector<bool> find_crossings(const Mesh& mesh) {
    const Bvh bvh = build_bvh(mesh);
    const BvhView view = bvh.view();
    const double depth = 2e-5 * max3(bounds_of(mesh).size());
    const EdgeTwins edges(mesh);
    std::vector<bool> crossed(mesh.triangles.size(), false);
    for (Index edge = 0; edge < static_cast<Index>(edges.twin.size()); ++edge) {
        if (edges.twin[edge] > edge) continue;
        const Index start = edge_start(mesh, edge);
        const Index end = edge_end(mesh, edge);
        const Vec4 from = mesh.vertices[start];
        const Vec4 to = mesh.vertices[end];
        view.for_each_along(from, to - from, 1, [&](Index triangle, float limit) {
            const Index other = bvh.sources[triangle];
            const bool adjacent =
                std::ranges::any_of(mesh.triangles[other], [&](Index v) { return v == start || v == end; });
            if (!adjacent && pierces(precise(from), precise(to), corners_of(mesh, other), depth))
                crossed[edge / 3] = crossed[other] = true;
            return limit;
        });
    }
    return crossed;
}

}  // namespace wavetank
