// The scene within a state or recording. Unlike a scene file, it keeps its meaning when a default changes.
#pragma once

#include <string>
#include <string_view>

#include "sim/scene/command.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {

/// TOML with every key written out.
std::string format_saved_scene(const Scene& scene);
/// A key that is missing gets the value that it had before files named it. Throws InputError.
Scene read_saved_scene(std::string_view toml, const std::string& name);

/// The keys that the command leaves out, with the values that they get today.
Keys keys_implied_by(const AddItem& add);
/// Adds those keys that meant something else when the command was recorded. `implied` is what the recording says of
/// them; a recording of format 1 says nothing.
void keep_meaning(AddItem& add, const Keys& implied);

}  // namespace wavetank
