// Particles in the 2D view, and the lines that show their flow.
#pragma once

#include "render/flat/flat_frame.hpp"
#include "render/flat/flat_painter.hpp"

namespace wavetank {

/// Fluid and soft solids, as discs or filled, then foam, streamlines, arrows and trails.
void paint_fluid(FlatPainter& painter, const Frame& frame, const FlatView& view, const FlatInks& inks);

}  // namespace wavetank
