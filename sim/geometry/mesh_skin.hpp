// How a mesh file wants to be drawn: its own triangles, with their normals, materials and pictures.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/geometry/mesh.hpp"

namespace wavetank {

/// The triangles of one material.
struct SkinPart {
    Mesh mesh;
    std::vector<Vec4> normals;
    std::vector<Vec4> places;  ///< in the picture: x from its left and y from its bottom, in its sides
    Vec4 color{1, 1, 1};       ///< linear; it multiplies the picture
    std::optional<float> roughness;
    float metallic = 0;
    std::shared_ptr<const std::string> picture;  ///< the bytes of an image file, or null
};

using MeshSkin = std::vector<SkinPart>;

/// Of an OBJ or glTF file, in its own units. Empty unless the file has a picture that can be found: a body needs none
/// to be simulated, so nothing here is an error.
MeshSkin read_mesh_skin(const std::string& path);

}  // namespace wavetank
