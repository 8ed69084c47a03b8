#include "sim/geometry/relax.hpp"

#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {

void relax(Mesh& mesh, const std::function<Vec4(Vec4)>& project) {
    const std::vector<Vec4> before = mesh.vertices;
    std::vector<Vec4> sums(before.size());  // of the neighbours, which w counts
    std::vector<Vec3d> normals(before.size());
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const auto& triangle = mesh.triangles[t];
        for (int k = 0; k < 3; ++k) {
            sums[triangle[k]] += with_w(before[triangle[(k + 1) % 3]], 1);
            normals[triangle[k]] = normals[triangle[k]] + area_vector(mesh, t);
        }
    }
    for (std::size_t v = 0; v < before.size(); ++v) {
        mesh.vertices[v] = xyz(project(0.5F * (before[v] + xyz(sums[v]) / sums[v][3])));
    }
    for (bool undone = true; undone;) {
        undone = false;
        for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
            const auto& [a, b, c] = mesh.triangles[t];
            if (dot(normalized(area_vector(mesh, t)), normalized(normals[a] + normals[b] + normals[c])) > 0.2) continue;
            for (const Index v : mesh.triangles[t]) {
                undone = undone || !(mesh.vertices[v] == before[v]);
                mesh.vertices[v] = before[v];
            }
        }
    }
}

}  // namespace wavetank
