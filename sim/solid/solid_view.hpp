// What solids and cloths show of themselves.
#pragma once

#include <string>
#include <vector>

#include "sim/geometry/mesh.hpp"
#include "sim/scene/material.hpp"

namespace wavetank {

/// The render mesh of a solid or cloth, in the world.
struct SolidView {
    std::string name;
    Mesh mesh;
    std::vector<float> temperatures;  ///< per vertex
    Material material;
    bool cloth = false;
    std::vector<float> stresses{};  ///< per vertex, von Mises's, in Pa; empty unless it has a `youngs_modulus`
};

/// A point on a solid or cloth, for `hand.holds` and `hand.anchor`.
struct Grip {
    std::string name;
    Vec4 anchor;
};

}  // namespace wavetank
