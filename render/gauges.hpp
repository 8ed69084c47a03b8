// Instruments in the picture.
#pragma once

#include "render/frame.hpp"

namespace wavetank {

/// Probes with their readings if `render.markers` is set, and with `render.wall_pressure` the walls painted by it.
void add_gauges(Frame& frame, const World& world, ColorRange pressure_range);
/// The probes alone. `values` are their readings, as `World::read_probes` gives them.
void add_probes(Frame& frame, const Scene& scene, const std::vector<double>& values, Vec4 up);

/// To three digits, in the multiple of the unit that reads best: "2.94 kPa", "1.25 L/s".
std::string with_unit(double value, std::string_view unit);

}  // namespace wavetank
