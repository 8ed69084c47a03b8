// Signs for the things in a scene that have no body.
#pragma once

#include "render/frame.hpp"

namespace wavetank {

/// Emitters, drains and heaters if `render.markers` is set, and the torch and the spoon while they act.
void add_markers(Frame& frame, const Scene& scene);

}  // namespace wavetank
