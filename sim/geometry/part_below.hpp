// The part of a closed mesh on one side of a plane.
#pragma once

#include "sim/geometry/mesh.hpp"

namespace wavetank {

struct Part {
    double volume = 0;
    Vec4 centre;
};

/// Where the height along `normal`, which is of unit length, is below `level`. Exact.
Part part_below(const Mesh& mesh, Vec4 normal, float level);

}  // namespace wavetank
