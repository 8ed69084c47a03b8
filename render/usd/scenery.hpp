// The set and the light of a stage, which are those of its first frame.
#pragma once

#include "render/frame.hpp"
#include "render/image.hpp"
#include "render/usd/stage.hpp"

namespace wavetank::usd {

class Crate;

/// Defines the ground, the walls, the sun and the sky. Returns the attributes of /World that finish them in Blender.
std::string add_scenery(Stage& stage, const Frame& frame, ImageSize size);

/// Gives the crate's present prim these triangles, with their box.
void put_mesh(Crate& crate, const Mesh& mesh, const std::vector<Vec4>& normals);
/// Returns the file. `places` are in a picture, and may be none.
std::string store_mesh(const Stage& stage, const Mesh& mesh, const std::vector<Vec4>& normals,
                       const std::vector<Vec4>& places = {});
/// As a PNG. Returns the file.
std::string store_picture(const Stage& stage, const Image& image);

}  // namespace wavetank::usd
