// Volume, centre of mass and inertia at unit density.
#pragma once

#include <array>

#include "sim/geometry/mesh.hpp"
#include "sim/geometry/vec3d.hpp"

namespace wavetank {

struct MassMoments {
    double volume = 0;
    Vec3d centre;
    std::array<std::array<double, 3>, 3> inertia{};  ///< about `centre`
};

/// Exact for a closed mesh: a sum over signed tetrahedra (Karrer, section 4.2 and appendix B).
MassMoments solid_moments(const Mesh& mesh);
/// Each triangle as a plate of this thickness.
MassMoments sheet_moments(const Mesh& mesh, double thickness);

}  // namespace wavetank
