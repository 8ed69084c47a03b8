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
    std::vector<Vec4> normals;  ///< of the samples, towards the fluid; may be empty
    Vec4 eye;                   ///< the triangles are those within `reach` of this point
    float reach = 0;
    std::vector<WallSlice> slices;
};

}  // namespace wavetank
