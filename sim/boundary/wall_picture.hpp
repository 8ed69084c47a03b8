#pragma once

#include <string>
#include <vector>

#include "sim/geometry/mesh.hpp"

namespace wavetank {

/// A map's field on a plane, at the points origin + i across + j up.
struct WallSlice {
    Vec4 origin;
    Vec4 across;
    Vec4 up;
    int columns = 0;
    std::vector<float> values;     ///< row by row; zero where the map stores nothing
    std::vector<Vec4> cell_edges;  ///< the two ends of each line in which the plane cuts a face of a cell
};

/// What the boundary method sees, in the world.
struct WallPicture {
    std::vector<Vec4> points;  ///< wall samples; w is the quantity
    std::string quantity;      ///< with its unit
    Mesh triangles;
    std::vector<float> solid_angles;  ///< of the part of each triangle that lies within `reach` of `eye`
    Vec4 eye;
    float reach = 0;
    std::vector<WallSlice> slices;
};

}  // namespace wavetank
