// A surface cut into small patches, for integrals over it.
#pragma once

#include <vector>

#include "sim/geometry/shape.hpp"

namespace wavetank {

struct SurfacePatch {
    Vec4 centre;
    Vec4 area;  ///< the integral of the outward normal over the patch
};

/// Patches about `size` across. Their areas add up to the mesh's own, so a uniform pressure on a closed mesh cancels.
std::vector<SurfacePatch> surface_patches(const Mesh& mesh, float size);

/// In 2D, those of the sides alone, centred in the plane.
std::vector<SurfacePatch> surface_patches(const Shape& shape, float size);

}  // namespace wavetank
