#include "render/creased_mesh.hpp"

#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

/// Faces that meet at more than 35 degrees have a crease between them.
constexpr float crease_cosine = 0.819F;

Vec4 normal_of(const Mesh& mesh, const std::array<Index, 3>& triangle) {
    const Vec4 first = mesh.vertices[triangle[0]];
    return cross(mesh.vertices[triangle[1]] - first, mesh.vertices[triangle[2]] - first);
}

Vec4 unit_or_up(Vec4 sum) {
    return length(sum) > 0 ? normalized(sum) : Vec4(0, 1, 0);
}

}  // namespace

CreasedMesh creased(const Mesh& mesh) {
    std::vector<Vec4> normals;
    normals.reserve(mesh.triangles.size());
    for (const auto& triangle : mesh.triangles) normals.push_back(normalized(normal_of(mesh, triangle)));
    const std::vector<Index> twins = EdgeTwins(mesh).twin;
    const auto corners = static_cast<Index>(twins.size());
    const auto is_smooth = [&](Index edge) {
        return twins[edge] >= 0 && dot(normals[edge / 3], normals[twins[edge] / 3]) > crease_cosine;
    };
    const auto turned = [](Index edge, int by) { return edge / 3 * 3 + (edge + by) % 3; };

    CreasedMesh result;
    result.mesh.triangles.assign(mesh.triangles.size(), {-1, -1, -1});
    const auto vertex_at = [&](Index corner) -> Index& { return result.mesh.triangles[corner / 3][corner % 3]; };
    std::vector<Index> fan;
    for (Index first = 0; first < corners; ++first) {
        const Vec4 position = xyz(mesh.vertices[edge_start(mesh, first)]);
        if (!is_smooth(first) && twins[first] < first) {
            result.creases.insert(result.creases.end(), {position, mesh.vertices[edge_end(mesh, first)]});
        }
        if (vertex_at(first) >= 0) continue;
        Vec4 sum;
        for (fan = {first}; !fan.empty();) {
            const Index corner = fan.back();
            fan.pop_back();
            if (vertex_at(corner) >= 0 || edge_start(mesh, corner) != edge_start(mesh, first)) continue;
            vertex_at(corner) = static_cast<Index>(result.normals.size());
            const Index arriving = turned(corner, 2);
            const Vec4 ahead = mesh.vertices[edge_end(mesh, corner)] - position;
            const Vec4 behind = mesh.vertices[edge_start(mesh, arriving)] - position;
            sum += std::atan2(length(cross(ahead, behind)), dot(ahead, behind)) * normals[corner / 3];
            if (is_smooth(corner)) fan.push_back(turned(twins[corner], 1));
            if (is_smooth(arriving)) fan.push_back(twins[arriving]);
        }
        result.mesh.vertices.push_back(position);
        result.normals.push_back(unit_or_up(sum));
    }
    return result;
}

std::vector<Vec4> smooth_normals(const Mesh& mesh) {
    std::vector<Vec4> normals(mesh.vertices.size());
    for (const auto& triangle : mesh.triangles) {
        const Vec4 normal = normal_of(mesh, triangle);
        for (const Index corner : triangle) normals[corner] += normal;
    }
    for (Vec4& normal : normals) normal = unit_or_up(normal);
    return normals;
}

}  // namespace wavetank
