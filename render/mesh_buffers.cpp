#include "render/mesh_buffers.hpp"

#include <numeric>

#include "render/creased_mesh.hpp"
#include "render/tank.hpp"
#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

/// `columns` are the attributes, each with a vector for each vertex.
void upload_mesh(gl::Geometry& geometry, const Mesh& mesh, std::initializer_list<const std::vector<Vec4>*> columns) {
    if (mesh.triangles.empty()) return;
    std::vector<Vec4> vertices;
    vertices.reserve(columns.size() * mesh.vertices.size());
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        for (const std::vector<Vec4>* column : columns) vertices.push_back((*column)[i]);
    }
    geometry.upload(vertices, {mesh.triangles.front().data(), 3 * mesh.triangles.size()});
}

/// Creases would come and go as a solid bends, so it has none.
void upload_smooth(const SolidView& solid, const std::vector<float>& values, gl::Geometry& geometry) {
    std::vector<Vec4> points = solid.mesh.vertices;
    for (std::size_t i = 0; i < points.size(); ++i) points[i].w = i < values.size() ? values[i] : 0;
    const std::vector<Vec4> normals = smooth_normals(solid.mesh);
    upload_mesh(geometry, solid.mesh, {&points, &normals});
}

}  // namespace

const MeshBuffers::Rigid& MeshBuffers::rigid(const std::shared_ptr<const Mesh>& mesh) {
    const auto [place, is_new] = rigid_.try_emplace(mesh.get());
    Rigid& buffers = place->second;
    if (!is_new) return buffers;
    buffers.source = mesh;
    buffers.bounds = bounds_of(*mesh);
    CreasedMesh shape = creased(*mesh);
    upload_mesh(buffers.triangles, shape.mesh, {&shape.mesh.vertices, &shape.normals});
    // On a rough scan, creases are noise and no outline.
    constexpr std::size_t most_creases = 4000;
    constexpr float line_width = 1.3F;
    for (Vec4& end : shape.creases) end.w = line_width;
    if (shape.creases.size() <= 2 * most_creases) buffers.creases.upload(shape.creases);
    return buffers;
}

const MeshBuffers::Skinned& MeshBuffers::skinned(const std::shared_ptr<const MeshSkin>& skin) {
    const auto [place, is_new] = skinned_.try_emplace(skin.get());
    Skinned& buffers = place->second;
    if (!is_new) return buffers;
    buffers.source = skin;
    for (const SkinPart& part : *skin) {
        upload_mesh(buffers.parts.emplace_back(3), part.mesh, {&part.mesh.vertices, &part.normals, &part.places});
        if (!part.picture || buffers.pictures.contains(part.picture.get())) continue;
        const Image image = decode_picture(*part.picture);
        if (image.rgb.empty()) continue;
        gl::Texture& texture = buffers.pictures[part.picture.get()];
        texture.allocate({GL_SRGB8}, image.size, image.rgb.data());
        texture.repeat_and_shrink(GL_LINEAR_MIPMAP_LINEAR);
    }
    return buffers;
}

void MeshBuffers::add_body(const FrameBody& body, float moment, bool hurry) {
    const Rigid& buffers = rigid(body.mesh);
    const bool is_glass = body.color.w < 0.99F;
    const std::optional<Bounds> tank = is_glass && !hurry ? tank_box(body) : std::nullopt;
    DrawnMesh mesh{.triangles = &buffers.triangles,
                   .creases = tank && !body.highlighted ? nullptr : &buffers.creases,
                   .pose = body.pose_after(moment),
                   .color = body.color,
                   .finish = is_glass ? DrawnMesh::Finish::glass : DrawnMesh::Finish::opaque,
                   .girth = max3(buffers.bounds.size()),
                   .container = body.container,
                   .patterned = body.patterned,
                   .two_sided = body.shell || body.container,
                   .highlighted = body.highlighted,
                   .grain = body.look.finish,
                   .roughness = body.look.roughness,
                   .metallic = body.look.finish == BodyFinish::metal ? 1.0F : 0.0F,
                   .tank = tank};
    if (!body.look.skin || is_glass) return drawn_.push_back(mesh);
    const Skinned& skin = skinned(body.look.skin);
    mesh.grain = BodyFinish::paint;
    // A file's faces may wind either way.
    mesh.two_sided = true;
    for (std::size_t i = 0; i < skin.parts.size(); ++i) {
        const SkinPart& part = (*body.look.skin)[i];
        const auto picture = skin.pictures.find(part.picture.get());
        mesh.triangles = &skin.parts[i];
        mesh.color = with_w(square_root(part.color), 1);
        mesh.roughness = body.look.roughness_of(part);
        mesh.metallic = part.metallic;
        mesh.picture = picture == skin.pictures.end() ? nullptr : &picture->second;
        drawn_.push_back(mesh);
    }
}

const std::vector<DrawnMesh>& MeshBuffers::upload(const Frame& frame, float moment, bool hurry) {
    using Finish = DrawnMesh::Finish;
    const auto is_gone = [](const auto& entry) { return entry.second.source.expired(); };
    std::erase_if(rigid_, is_gone);
    std::erase_if(skinned_, is_gone);
    drawn_.clear();
    for (const FrameBody& body : frame.bodies) {
        if (body.color.w > 0 || body.highlighted) add_body(body, moment, hurry);
    }

    while (soft_.size() < frame.solids.size()) soft_.emplace_back(2);
    for (std::size_t i = 0; i < frame.solids.size(); ++i) {
        const SolidView& solid = frame.solids[i];
        if (solid.mesh.triangles.empty()) continue;
        const bool by_stress = frame.look.color == ColorBy::stress && !solid.stresses.empty();
        const bool by_value = by_stress || frame.look.color == ColorBy::temperature;
        upload_smooth(solid, by_stress ? solid.stresses : solid.temperatures, soft_[i]);
        const auto opacity = static_cast<float>(solid.material.opacity);
        const bool clear = opacity < 0.75F && !by_value;
        drawn_.push_back({.triangles = &soft_[i],
                          .creases = nullptr,
                          .color = with_w(solid.material.color, solid.cloth ? max(opacity, 0.3F) : opacity),
                          .finish = !clear        ? Finish::opaque
                                    : solid.cloth ? Finish::glass
                                                  : Finish::clear_solid,
                          .girth = max(sum3(bounds_of(solid.mesh).size()) / 3, 3 * frame.spacing),
                          .two_sided = solid.cloth,
                          .highlighted = !frame.highlighted_solid.empty() && solid.name == frame.highlighted_solid,
                          .by_value = by_value,
                          .middle = std::reduce(solid.mesh.vertices.begin(), solid.mesh.vertices.end()) /
                                    static_cast<float>(solid.mesh.vertices.size())});
    }
    return drawn_;
}

}  // namespace wavetank
