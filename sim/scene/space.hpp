// The space that a run takes place in. It is fixed at the start, whatever the scene says later.
#pragma once

#include "sim/scene/scene.hpp"

namespace wavetank {

struct Space {
    float spacing = 1;
    int dimensions = 3;
    float plane = 0;  ///< the z at which a 2D run cuts the scene
    Vec4 period;      ///< zero along an axis that does not repeat

    bool is_planar() const { return dimensions == 2; }
    /// Turns a force, a mass or a volume of the simulation into the one that a user sees, which in 2D is per metre.
    double to_reported() const { return is_planar() ? 1 / static_cast<double>(spacing) : 1; }
    bool operator==(const Space&) const = default;
};

Space space_of(const Scene& scene);

/// Throws ParameterError if a period is too short for the particles.
void check_space(const SimulationDef& settings);

}  // namespace wavetank
