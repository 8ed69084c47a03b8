#pragma once

#include "sim/world/world.hpp"

namespace wavetank {

/// The fluid's surface at the moment that the world shows, computed on its back end.
Mesh fluid_surface(const World& world);

}  // namespace wavetank
