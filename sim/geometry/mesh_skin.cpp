#include "sim/geometry/mesh_skin.hpp"

#include <assimp/postprocess.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <map>
#include <span>

#include "sim/core/error.hpp"
#include "sim/geometry/assimp_files.hpp"

namespace wavetank {
namespace {

class SkinReader {
public:
    SkinReader(const aiScene& scene, const TidiedFiles& files, bool is_obj)
        : scene_(scene), files_(files), is_obj_(is_obj) {}

    SkinPart part_of(const aiMesh& source, const aiMatrix4x4& transform) {
        SkinPart part = material_of(*scene_.mMaterials[source.mMaterialIndex], source.HasTextureCoords(0));
        const aiMatrix3x3 turn = aiMatrix3x3(transform).Inverse().Transpose();
        for (unsigned v = 0; v < source.mNumVertices; ++v) {
            part.mesh.vertices.push_back(vector_of(transform * source.mVertices[v]));
            part.normals.push_back(source.HasNormals() ? normalized(vector_of(turn * source.mNormals[v])) : Vec4());
            part.places.push_back(part.picture ? vector_of(source.mTextureCoords[0][v]) : Vec4());
        }
        const int second = transform.Determinant() < 0 ? 2 : 1;
        for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
            if (face.mNumIndices != 3) continue;
            const auto corner = [&](int k) { return static_cast<Index>(face.mIndices[k]); };
            part.mesh.triangles.push_back({corner(0), corner(second), corner(3 - second)});
        }
        return part;
    }

private:
    static Vec4 vector_of(const aiVector3D& v) { return is_finite({v.x, v.y, v.z}) ? Vec4(v.x, v.y, v.z) : Vec4(); }

    SkinPart material_of(const aiMaterial& material, bool has_places) {
        SkinPart part;
        if (aiString name; has_places && material.GetTexture(aiTextureType_DIFFUSE, 0, &name) == AI_SUCCESS) {
            part.picture = picture_named(name.C_Str());
        }
        // An OBJ's colour is the stand-in for its picture, and a glTF's is a factor of it.
        aiColor3D color(1, 1, 1);
        if (!is_obj_ || !part.picture) material.Get(AI_MATKEY_COLOR_DIFFUSE, color);
        part.color = min(max(vector_of({color.r, color.g, color.b}), Vec4()), splat(1));
        // Where a picture holds roughness and metal, the factors alone say nothing.
        if (is_obj_ || material.GetTextureCount(aiTextureType_METALNESS) > 0) return part;
        if (float value = 0; material.Get(AI_MATKEY_ROUGHNESS_FACTOR, value) == AI_SUCCESS)
            part.roughness = clamp(value, 0.0F, 1.0F);
        if (float value = 0; material.Get(AI_MATKEY_METALLIC_FACTOR, value) == AI_SUCCESS)
            part.metallic = clamp(value, 0.0F, 1.0F);
        return part;
    }

    std::shared_ptr<const std::string> picture_named(const std::string& name) {
        std::shared_ptr<const std::string>& picture = pictures_[name];
        if (picture) return picture;
        // A height of 0 says that the texture is still a file, of as many bytes as its width.
        if (const aiTexture* within = scene_.GetEmbeddedTexture(name.c_str()); within && within->mHeight == 0) {
            picture = std::make_shared<std::string>(reinterpret_cast<const char*>(within->pcData), within->mWidth);
        } else if (const std::string path = files_.neighbour(name); !path.empty()) {
            picture = std::make_shared<std::string>(read_file(path));
        }
        return picture;
    }

    const aiScene& scene_;
    const TidiedFiles& files_;
    bool is_obj_;
    std::map<std::string, std::shared_ptr<const std::string>> pictures_;
};

MeshSkin skin_in(const std::string& path, const std::string& extension) {
    const std::string bytes = read_file(path, largest_mesh_file);
    const bool is_obj = extension == ".obj";
    if (bytes.find(is_obj ? "mtllib" : "\"images\"") == std::string::npos) return {};
    const std::string name = "mesh" + extension;
    auto* files = new TidiedFiles(name, bytes, folder_of(path));
    Assimp::Importer importer;
    importer.SetIOHandler(files);
    constexpr float crease_degrees = 35;
    importer.SetPropertyFloat(AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, crease_degrees);
    const aiScene* scene =
        importer.ReadFile(name, aiProcess_ValidateDataStructure | aiProcess_Triangulate | aiProcess_GenSmoothNormals |
                                    aiProcess_JoinIdenticalVertices | aiProcess_TransformUVCoords);
    if (scene == nullptr || scene->mRootNode == nullptr) return {};
    SkinReader reader(*scene, *files, is_obj);
    MeshSkin skin;
    for_each_part(*scene, [&](const aiMesh& part, const aiMatrix4x4& place) {
        skin.push_back(reader.part_of(part, place));
        if (skin.back().mesh.triangles.empty()) skin.pop_back();
    });
    return std::ranges::any_of(skin, [](const SkinPart& part) { return part.picture != nullptr; }) ? skin : MeshSkin();
}

}  // namespace

MeshSkin read_mesh_skin(const std::string& path) {
    const std::string extension = extension_of(path);
    if (extension != ".obj" && extension != ".gltf" && extension != ".glb") return {};
    try {
        return skin_in(path, extension);
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace wavetank
