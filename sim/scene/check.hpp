// The parts of `check_scene` that commands use on their own.
#pragma once

#include "sim/scene/scene.hpp"

namespace wavetank {

/// Whether `name` is empty, or that of a body, solid or cloth.
bool can_hold(const Scene& scene, const std::string& name);
/// Throws ParameterError unless it is.
void check_held(const Scene& scene, const std::string& name);

}  // namespace wavetank
