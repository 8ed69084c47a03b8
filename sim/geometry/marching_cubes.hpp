// The case table of marching cubes, and the numbering that goes with it, for kernels and host code alike.
#pragma once

#include "sim/compute/kernel.hpp"

namespace wavetank {

/// Corner c of a cell lies at (c & 1, c >> 1 & 1, c >> 2). A case has bit c set if corner c is inside.
/// Triangles wind anticlockwise seen from outside, and neighbouring cells always fit: the surface is a closed manifold.
struct CubeCase {
    std::uint8_t triangles;  ///< at most 5
    std::uint8_t edges[15];  ///< three to a triangle
};

/// Edge e runs along this axis, from `cube_edge_corner(e)` to the next corner.
WT_KERNEL int cube_edge_axis(int edge) {
    return edge / 4;
}

WT_KERNEL int cube_edge_corner(int edge) {
    const int axis = cube_edge_axis(edge);
    return ((edge & 1) << ((axis + 1) % 3)) | (((edge >> 1) & 1) << ((axis + 2) % 3));
}

/// All 256 cases, in host memory. Copy them into a Buffer for kernels.
View<const CubeCase> cube_cases();

}  // namespace wavetank
