// Bodies and marks in the 2D view.
#pragma once

#include "render/flat/flat_frame.hpp"
#include "render/flat/flat_painter.hpp"

namespace wavetank {

/// Under the fluid.
void paint_tank_insides(FlatPainter& painter, const Frame& frame, const FlatInks& inks);
/// Over it: solid bodies, and the walls of containers and shells.
void paint_bodies(FlatPainter& painter, const Frame& frame, const FlatView& view, const FlatInks& inks);
void paint_marks(FlatPainter& painter, const Marks& marks, const FlatView& view, const FlatInks& inks);

}  // namespace wavetank
