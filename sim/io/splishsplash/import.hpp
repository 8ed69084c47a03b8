// Scenes of SPlisHSPlasH, in the format of its version 2.16 or with the flat keys of earlier ones.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/scene/scene.hpp"

namespace wavetank {

/// `path` is where the text is from; meshes and particle files are found from there. Whatever is replaced or left out
/// is named in `notes`. Throws InputError where the scene would be meaningless. The result is not checked yet.
Scene import_splishsplash(std::string_view json, const std::string& path, std::vector<std::string>& notes);

}  // namespace wavetank
