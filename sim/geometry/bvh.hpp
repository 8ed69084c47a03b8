// Builds the hierarchy that BvhView walks.
#pragma once

#include <vector>

#include "sim/geometry/bvh_view.hpp"
#include "sim/geometry/mesh.hpp"

namespace wavetank {

struct Bvh {
    std::vector<BvhNode> nodes;
    std::vector<BvhLeaf> leaves;
    std::vector<BvhTriangle> triangles;
    std::vector<PseudoNormals> normals;
    std::vector<Index> sources;  ///< each triangle's number in the mesh

    BvhView view() const;
};

/// The mesh must be welded. Triangles without area are left out.
Bvh build_bvh(const Mesh& mesh);

}  // namespace wavetank
