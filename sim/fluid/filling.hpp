// The fluid that a scene starts with.
#pragma once

#include "sim/boundary/walls.hpp"
#include "sim/particles/substances.hpp"

namespace wavetank {

/// The points of a fluid that are free: not in or against a wall, not beyond the container that holds the rest, and not
/// on top of the particles at `taken`.
std::vector<NewParticle> fill_fluid(const FluidDef& fluid, const Scene& scene, float spacing, const Shapes& shapes,
                                    std::span<const BodyState> states, const Substances& substances,
                                    const std::vector<Vec4>& taken);

}  // namespace wavetank
