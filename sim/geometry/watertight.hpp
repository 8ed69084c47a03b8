// Rebuilds any heap of triangles as a closed manifold (Karrer, section 4.1).
#pragma once

#include "sim/geometry/mesh.hpp"

namespace wavetank {

/// The mesh with a fan of triangles over each hole, so that its winding number is whole everywhere.
Mesh with_holes_capped(const Mesh& mesh);

/// The surface of all that the capped mesh winds round. It is extracted a little outside, on a grid of this cell, so
/// that walls thinner than a cell survive, and then drawn back on to the original.
Mesh made_watertight(const Mesh& mesh, float cell, bool keep_cavities);

}  // namespace wavetank
