// A scene as read, before it is checked as a whole.
#pragma once

#include <map>
#include <string>

#include "sim/io/scene_file.hpp"

namespace wavetank {

struct SceneSource {
    std::string name;  ///< of the file, for messages
    Scene scene;
    std::map<std::string, int> lines;  ///< of items and keys, by path
    bool was_moved = false;
};

/// What becomes of a scene at map coordinates; see far_scenes.hpp.
enum class FarScene { stays, moves };

/// Checks each key and value on its own. Throws InputError with file and line.
SceneSource read_scene_source(std::string_view toml, const std::string& name, FarScene far = FarScene::stays);

}  // namespace wavetank
