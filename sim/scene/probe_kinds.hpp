// What a probe's kind means for its readings.
#pragma once

#include "sim/scene/scene.hpp"

namespace wavetank {

/// As files spell it.
std::string name_of(ProbeKind kind);
/// In 2D, what grows with the tank's width is per metre of it.
const char* unit_of(ProbeKind kind, int dimensions = 3);
bool is_vector(ProbeKind kind);
/// Whether it measures at one point, so that `to` can make a row of it.
bool measures_at_a_point(ProbeKind kind);
bool is_row(const ProbeDef& probe);
/// The points of a row, or else the one position, in the frame of the probe's body if it has one.
std::vector<Vec4> points_of(const ProbeDef& probe);
/// `NAME`, then the number of the point from 1 in a row, then the axis of a vector: `NAME.3.x`.
std::vector<std::string> columns_of(const ProbeDef& probe);

}  // namespace wavetank
