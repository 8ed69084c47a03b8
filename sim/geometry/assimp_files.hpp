// What the readers of meshes and of their skins share.
#pragma once

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/scene.h>

#include <charconv>
#include <vector>

#include "sim/geometry/mesh_file.hpp"
#include "sim/system/files.hpp"

namespace wavetank {

inline std::string without_percent_codes(const std::string& uri) {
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

/// Gives Assimp the tidied bytes under a plain name, and the files that it refers to from beside it.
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

    /// The path of a file that the mesh names, or nothing.
    std::string neighbour(const std::string& name) const {
        for (const std::string& spelling : {name, without_percent_codes(name)}) {
            std::string path = resolve_path(folder_, spelling);
            if (is_file(path) && find_mesh_file(path, "").bytes <= largest_mesh_file) return path;
        }
        return {};
    }

private:
    std::string name_;
    std::string_view bytes_;
    std::string folder_;
};

/// Calls `visit(part, transform)` for each place at which the file uses each of its parts.
template <class Visit>
void for_each_part(const aiScene& scene, const Visit& visit) {
    std::vector<std::pair<const aiNode*, aiMatrix4x4>> waiting{{scene.mRootNode, scene.mRootNode->mTransformation}};
    while (!waiting.empty()) {
        const auto [node, transform] = waiting.back();
        waiting.pop_back();
        for (unsigned m = 0; m < node->mNumMeshes; ++m) visit(*scene.mMeshes[node->mMeshes[m]], transform);
        for (unsigned c = 0; c < node->mNumChildren; ++c) {
            waiting.emplace_back(node->mChildren[c], transform * node->mChildren[c]->mTransformation);
        }
    }
}

}  // namespace wavetank
