// Small operations on meshes.
#pragma once

#include "sim/geometry/mesh.hpp"
#include "sim/geometry/vec3d.hpp"

namespace wavetank {

Bounds bounds_of(const Mesh& mesh);
std::array<Vec3d, 3> corners_of(const Mesh& mesh, std::size_t triangle);
/// The triangle's normal times its area.
Vec3d area_vector(const Mesh& mesh, std::size_t triangle);
double area_of(const Mesh& mesh);
double signed_volume(const Mesh& mesh);

void append(Mesh& mesh, const Mesh& more);
/// Cuts a polygon of the mesh's vertices, which may be concave, into triangles.
void add_polygon(Mesh& mesh, std::vector<Index> polygon);
void turn_inside_out(Mesh& mesh);
/// Per axis. A mirror image keeps its outside out.
void scale(Mesh& mesh, Vec4 factors);
void move(Mesh& mesh, const Pose& pose);
void drop_unused_vertices(Mesh& mesh);
/// Merges vertices within `tolerance`, and drops the triangles that collapse and the vertices that nothing uses.
Mesh welded(const Mesh& mesh, float tolerance);

/// Half-edge 3 t + k runs from corner k of triangle t to the next corner.
struct EdgeTwins {
    static constexpr Index open = -1;     ///< no other triangle has this edge
    static constexpr Index crowded = -2;  ///< more than one other has it

    std::vector<Index> twin;

    explicit EdgeTwins(const Mesh& mesh);
};

inline Index edge_start(const Mesh& mesh, Index half_edge) {
    return mesh.triangles[half_edge / 3][half_edge % 3];
}
inline Index edge_end(const Mesh& mesh, Index half_edge) {
    return mesh.triangles[half_edge / 3][(half_edge + 1) % 3];
}

/// Whether every edge has exactly two triangles, which run along it in opposite directions.
bool is_closed_manifold(const Mesh& mesh);

}  // namespace wavetank
