#include "render/mesh_buffers.hpp"

#include <algorithm>

#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

/// Faces that meet at more than 35 degrees have a crease between them.
constexpr float crease_cosine = 0.819F;

Vec4 normal_of(const Mesh& mesh, const std::array<Index, 3>& triangle) {
    const Vec4 first = mesh.vertices[triangle[0]];
    return cross(mesh.vertices[triangle[1]] - first, mesh.vertices[triangle[2]] - first);
}

/// A vertex is split into one for each fan of faces around it that has no crease.
void upload_creased(const Mesh& mesh, gl::Geometry& triangles, gl::Geometry& creases) {
    std::vector<Vec4> normals;
    normals.reserve(mesh.triangles.size());
    for (const auto& triangle : mesh.triangles) normals.push_back(normalized(normal_of(mesh, triangle)));
    const std::vector<Index> twins = EdgeTwins(mesh).twin;
    const auto corners = static_cast<Index>(twins.size());
    const auto is_smooth = [&](Index edge) {
        return twins[edge] >= 0 && dot(normals[edge / 3], normals[twins[edge] / 3]) > crease_cosine;
    };
    const auto turned = [](Index edge, int by) { return edge / 3 * 3 + (edge + by) % 3; };

    std::vector<Vec4> vertices, lines;
    std::vector<Index> indices(twins.size(), -1), fan;
    for (Index first = 0; first < corners; ++first) {
        const Vec4 position = xyz(mesh.vertices[edge_start(mesh, first)]);
        if (!is_smooth(first) && twins[first] < first) {
            lines.insert(lines.end(), {with_w(position, 1.3F), with_w(mesh.vertices[edge_end(mesh, first)], 1.3F)});
        }
        if (indices[first] >= 0) continue;
        Vec4 sum;
        for (fan = {first}; !fan.empty();) {
            const Index corner = fan.back();
            fan.pop_back();
            if (indices[corner] >= 0 || edge_start(mesh, corner) != edge_start(mesh, first)) continue;
            indices[corner] = static_cast<Index>(vertices.size() / 2);
            const Index arriving = turned(corner, 2);
            const Vec4 ahead = mesh.vertices[edge_end(mesh, corner)] - position;
            const Vec4 behind = mesh.vertices[edge_start(mesh, arriving)] - position;
            sum += std::atan2(length(cross(ahead, behind)), dot(ahead, behind)) * normals[corner / 3];
            if (is_smooth(corner)) fan.push_back(turned(twins[corner], 1));
            if (is_smooth(arriving)) fan.push_back(twins[arriving]);
        }
        vertices.insert(vertices.end(), {position, length(sum) > 0 ? normalized(sum) : Vec4(0, 1, 0)});
    }
    triangles.upload(vertices, indices);
    // On a rough scan, creases are noise and no outline.
    constexpr std::size_t most_creases = 4000;
    if (lines.size() <= 2 * most_creases) creases.upload(lines);
}

/// Creases would come and go as a solid bends, so it has none.
void upload_smooth(const SolidView& solid, gl::Geometry& geometry) {
    const Mesh& mesh = solid.mesh;
    std::vector<Vec4> vertices(2 * mesh.vertices.size());
    for (const auto& triangle : mesh.triangles) {
        for (const Index corner : triangle)
            vertices[2 * static_cast<std::size_t>(corner) + 1] += normal_of(mesh, triangle);
    }
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        vertices[2 * i] = with_w(mesh.vertices[i], i < solid.temperatures.size() ? solid.temperatures[i] : 0);
        vertices[2 * i + 1] = normalized(vertices[2 * i + 1]);
    }
    geometry.upload(vertices, {mesh.triangles.front().data(), 3 * mesh.triangles.size()});
}

}  // namespace

const MeshBuffers::Rigid& MeshBuffers::rigid(const std::shared_ptr<const Mesh>& mesh) {
    const auto [place, is_new] = rigid_.try_emplace(mesh.get());
    if (is_new) {
        place->second.source = mesh;
        upload_creased(*mesh, place->second.triangles, place->second.creases);
    }
    return place->second;
}

const std::vector<DrawnMesh>& MeshBuffers::upload(const Frame& frame) {
    using Finish = DrawnMesh::Finish;
    std::erase_if(rigid_, [](const auto& entry) { return entry.second.source.expired(); });
    drawn_.clear();
    for (const FrameBody& body : frame.bodies) {
        if (body.color.w <= 0 && !body.highlighted) continue;
        const Rigid& buffers = rigid(body.mesh);
        drawn_.push_back({.triangles = &buffers.triangles,
                          .creases = &buffers.creases,
                          .pose = body.pose,
                          .color = body.color,
                          .finish = body.color.w < 0.99F ? Finish::glass : Finish::opaque,
                          .container = body.container,
                          .patterned = body.patterned,
                          .two_sided = body.shell || body.container,
                          .highlighted = body.highlighted});
    }

    while (soft_.size() < frame.solids.size()) soft_.emplace_back(2);
    const bool by_temperature = frame.look.color == ColorBy::temperature;
    for (std::size_t i = 0; i < frame.solids.size(); ++i) {
        const SolidView& solid = frame.solids[i];
        if (solid.mesh.triangles.empty()) continue;
        upload_smooth(solid, soft_[i]);
        const auto opacity = static_cast<float>(solid.material.opacity);
        const bool clear = opacity < 0.75F && !by_temperature;
        drawn_.push_back({.triangles = &soft_[i],
                          .creases = nullptr,
                          .color = with_w(solid.material.color, solid.cloth ? max(opacity, 0.3F) : opacity),
                          .finish = !clear        ? Finish::opaque
                                    : solid.cloth ? Finish::glass
                                                  : Finish::clear_solid,
                          .girth = max(sum3(bounds_of(solid.mesh).size()) / 3, 3 * frame.spacing),
                          .two_sided = solid.cloth,
                          .highlighted = !frame.highlighted_solid.empty() && solid.name == frame.highlighted_solid,
                          .by_temperature = by_temperature});
    }
    return drawn_;
}

}  // namespace wavetank
