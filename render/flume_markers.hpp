// Marks for what the flume adds to a scene.
#pragma once

#include "render/frame.hpp"

namespace wavetank {

/// The brush, and with `render.markers` absorbers, boxes of dye and the levels that outlets hold.
void add_flume_markers(Frame& frame, const Scene& scene);

}  // namespace wavetank
