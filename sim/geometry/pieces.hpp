// The connected pieces of a mesh, and which way they face.
#pragma once

#include "sim/geometry/mesh.hpp"

namespace wavetank {

struct Piece {
    Mesh mesh;
    bool closed = true;       ///< a closed, orientable manifold by itself
    std::size_t rewound = 0;  ///< triangles that were turned to agree with most of the others
};

/// Splits a welded mesh at the edges that do not have exactly two triangles, and makes each piece's winding agree.
std::vector<Piece> split_into_pieces(const Mesh& mesh);

/// How often the mesh wraps round the point: 1 inside and 0 outside, and in between near holes (Jacobson et al. 2013).
double winding_number(const Mesh& mesh, Vec4 point);

/// For each triangle, whether an edge of it passes through another triangle or the reverse. Touching does not count.
std::vector<bool> find_crossings(const Mesh& mesh);

}  // namespace wavetank
