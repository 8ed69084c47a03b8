#pragma once

#include <string>

#include "sim/io/scene_file.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// A few hundred particles that break over a floating box, in a tank 0.4 by 0.4 by 0.12.
inline Scene small_dam(const std::string& settings = "", const std::string& items = "") {
    return parse_scene("[simulation]\nspacing = 0.02\n" + settings + R"(
        [[fluid]]
        name = "water"
        shape = "box"
        size = [0.16, 0.16, 0.12]
        position = [0.08, 0.08, 0.06]
        [[body]]
        name = "tank"
        shape = "box"
        size = [0.4, 0.4, 0.12]
        position = [0.2, 0.2, 0.06]
        container = true
        [[body]]
        name = "box"
        shape = "box"
        size = [0.08, 0.06, 0.06]
        position = [0.16, 0.12, 0.06]
        rotation = [10, 20, 30]
        motion = "dynamic"
    )" + items);
}

inline void take_steps(World& world, int count) {
    for (int k = 0; k < count; ++k) world.step();
}

}  // namespace wavetank
