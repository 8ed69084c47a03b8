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
};

/// Checks each key and value on its own. Throws InputError with file and line.
SceneSource read_scene_source(std::string_view toml, const std::string& name);

}  // namespace wavetank
