// Every change to a scene, at rest or running, is one of these.
#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "sim/scene/scene.hpp"

namespace wavetank {

/// Paths are `simulation.tolerance` or `body.ball.density`.
struct SetParameter {
    std::string path;
    Value value;
};

/// Appends an item to a list section such as "body". `keys` are as in a scene file.
struct AddItem {
    std::string section;
    std::vector<std::pair<std::string, Value>> keys;
};

/// Removes an item such as `body.ball`, and the joints and probes that name it.
struct RemoveItem {
    std::string path;
};

using Command = std::variant<SetParameter, AddItem, RemoveItem>;

/// Throws InputError and leaves the scene as it was if the command is wrong or would make the scene invalid.
void apply_command(Scene& scene, const Command& command);

/// Throws InputError if the scene contradicts itself or exceeds a limit.
void check_scene(const Scene& scene);

}  // namespace wavetank
