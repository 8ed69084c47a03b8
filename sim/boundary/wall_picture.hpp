#pragma once

#include <string>
#include <vector>

#include "sim/geometry/mesh.hpp"

namespace wavetank {

/// What the boundary method sees, in the world.
struct WallPicture {
    std::vector<Vec4> points;  ///< wall samples, or a slice through a map; w is the quantity
    std::string quantity;      ///< with its unit
    Mesh triangles;
};

}  // namespace wavetank
