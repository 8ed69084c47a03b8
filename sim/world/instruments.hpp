// Measurements of a world as it is after its last step. None changes the run.
#pragma once

#include "sim/world/world.hpp"

namespace wavetank {

/// The columns of these probes, each as it is now, whatever its `average`.
std::vector<double> measure(const World& world, std::span<const ProbeDef> probes);

/// Not a number where there is no liquid.
std::vector<float> pressures_at(const World& world, const std::vector<Vec4>& points);

/// The part of a body that lies below the level of the liquid around it.
struct Immersion {
    double share = 0;  ///< of its volume
    double displaced_mass = 0;
    Vec4 centre;
};

Immersion immersion_of(const World& world, const BodyView& body);

}  // namespace wavetank
