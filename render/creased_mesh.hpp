// Normals for a body, smooth but for its sharp edges.
#pragma once

#include "sim/geometry/mesh.hpp"

namespace wavetank {

struct CreasedMesh {
    Mesh mesh;  ///< a vertex is split into one for each fan of faces around it that has no crease
    std::vector<Vec4> normals;
    std::vector<Vec4> creases;  ///< the two ends of each
};

CreasedMesh creased(const Mesh& mesh);
/// For each vertex, with no creases.
std::vector<Vec4> smooth_normals(const Mesh& mesh);

}  // namespace wavetank
