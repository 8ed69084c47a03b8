#include "sim/geometry/mesh_file.hpp"

#include <assimp/postprocess.h>
#include <fmt/core.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <filesystem>
#include <span>

#include "sim/core/error.hpp"
#include "sim/geometry/assimp_files.hpp"
#include "sim/geometry/mesh_bytes.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

void add_part(Mesh& mesh, const aiMesh& part, const aiMatrix4x4& transform, const std::string& path) {
    if (mesh.triangles.size() + part.mNumFaces > most_triangles ||
        mesh.vertices.size() + part.mNumVertices > 3 * most_triangles) {
        refuse_triangle_count(path);
    }
    const auto first = static_cast<Index>(mesh.vertices.size());
    for (unsigned v = 0; v < part.mNumVertices; ++v) {
        const aiVector3D point = transform * part.mVertices[v];
        mesh.vertices.emplace_back(point.x, point.y, point.z);
        if (!is_finite(mesh.vertices.back()) || max3(abs(mesh.vertices.back())) > 1e15F) {
            throw InputError(fmt::format("{} has a vertex at ({}, {}, {}), which is no place: export the mesh again",
                                         path, point.x, point.y, point.z));
        }
    }
    std::vector<Index> polygon;
    for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
        polygon.clear();
        for (const unsigned corner : std::span(face.mIndices, face.mNumIndices))
            polygon.push_back(first + static_cast<Index>(corner));
        if (transform.Determinant() < 0) std::ranges::reverse(polygon);
        add_polygon(mesh, polygon);
    }
    if (mesh.triangles.size() > most_triangles) refuse_triangle_count(path);
}

}  // namespace

MeshFile find_mesh_file(const std::string& file, const std::string& folder) {
    if (file.empty()) throw InputError("a mesh needs a `file`: OBJ, STL, PLY, glTF or FBX");
    const std::string path = resolve_path(folder, file);
    std::error_code unreadable;  // Reading it will say why.
    return {path, std::filesystem::file_size(path, unreadable),
            std::filesystem::last_write_time(path, unreadable).time_since_epoch().count()};
}

Mesh read_mesh_file(const std::string& path) {
    const std::string bytes = tidied_mesh_bytes(path);
    const std::string name = "mesh" + extension_of(path);
    Assimp::Importer importer;
    importer.SetIOHandler(new TidiedFiles(name, bytes, folder_of(path)));
    // FBX alone says what its unit is, and that is mostly the centimetre.
    const unsigned to_metres = extension_of(path) == ".fbx" ? unsigned{aiProcess_GlobalScale} : 0U;
    const aiScene* scene = importer.ReadFile(name, aiProcess_ValidateDataStructure | to_metres);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        throw InputError(
            fmt::format("{} cannot be read as a mesh ({}): export it again", path, importer.GetErrorString()));
    }
    Mesh mesh;
    for_each_part(*scene, [&](const aiMesh& part, const aiMatrix4x4& place) { add_part(mesh, part, place, path); });
    if (mesh.triangles.empty()) throw InputError(path + " has no faces, only points or lines: export it as a surface");
    return mesh;
}

}  // namespace wavetank
