#include "sim/geometry/mesh_file.hpp"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/core.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <charconv>
#include <filesystem>
#include <span>

#include "sim/core/error.hpp"
#include "sim/geometry/mesh_bytes.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

std::string without_percent_codes(const std::string& uri) {
    std::string path;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned code = 0;
        const bool coded = uri[i] == '%' && i + 2 < uri.size() &&
                           std::from_chars(&uri[i + 1], &uri[i + 3], code, 16).ptr == &uri[i + 3];
        path += coded ? static_cast<char>(code) : uri[i];
        if (coded) i += 2;
    }
    return path;
}

/// Gives Assimp the tidied bytes under a plain name, and the files that a glTF refers to from beside it.
class TidiedFiles final : public Assimp::DefaultIOSystem {
public:
    TidiedFiles(std::string name, std::string_view bytes, std::string folder)
        : name_(std::move(name)), bytes_(bytes), folder_(std::move(folder)) {}

    bool Exists(const char* name) const override { return name == name_ || !neighbour(name).empty(); }

    Assimp::IOStream* Open(const char* name, const char* mode) override {
        if (name == name_)
            return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes_.data()), bytes_.size());
        const std::string path = neighbour(name);
        return path.empty() ? nullptr : DefaultIOSystem::Open(path.c_str(), mode);
    }

private:
    std::string neighbour(const std::string& name) const {
        for (const std::string& spelling : {name, without_percent_codes(name)}) {
            std::string path = resolve_path(folder_, spelling);
            if (is_file(path) && find_mesh_file(path, "").bytes <= largest_mesh_file) return path;
        }
        return {};
    }

    std::string name_;
    std::string_view bytes_;
    std::string folder_;
};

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
    std::vector<std::pair<const aiNode*, aiMatrix4x4>> waiting{{scene->mRootNode, scene->mRootNode->mTransformation}};
    while (!waiting.empty()) {
        const auto [node, transform] = waiting.back();
        waiting.pop_back();
        for (unsigned m = 0; m < node->mNumMeshes; ++m)
            add_part(mesh, *scene->mMeshes[node->mMeshes[m]], transform, path);
        for (unsigned c = 0; c < node->mNumChildren; ++c) {
            waiting.emplace_back(node->mChildren[c], transform * node->mChildren[c]->mTransformation);
        }
    }
    if (mesh.triangles.empty()) throw InputError(path + " has no faces, only points or lines: export it as a surface");
    return mesh;
}

}  // namespace wavetank
