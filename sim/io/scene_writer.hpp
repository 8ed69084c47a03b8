// Scene to TOML.
#pragma once

#include <string>

#include "sim/scene/section.hpp"

namespace wavetank {

/// `keys_to_write` chooses what is said of each item.
std::string format_scene_keys(const Scene& scene, Keys (*keys_to_write)(const Scene&, Item));

}  // namespace wavetank
