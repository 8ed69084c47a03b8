// Our solids are made from shapes, and the peer's from particles.
#pragma once

#include <string>
#include <vector>

#include "sim/scene/shape_def.hpp"

namespace wavetank {

/// Gives `shape` the form of the cubes around `points`: a box if they fill one, and otherwise a mesh, which is written
/// to the user's cache. Returns the centre of its bounds.
Vec4 shape_around(const std::vector<Vec4>& points, float spacing, const std::string& stem, ShapeDef& shape);

}  // namespace wavetank
