// The fluid that a scene starts with.
#pragma once

#include "sim/boundary/walls.hpp"
#include "sim/particles/substances.hpp"

namespace wavetank {

/// What became of the fluid that was asked for, in particles.
struct FillReport {
    std::string name;
    double asked = 0;
    double beyond_vessel = 0;
    double placed = 0;

    /// A body in the water displaces some. More than that is
    /// worth a note, and much more is likely a mistake.
    bool is_notable() const { return (placed < 0.8 * asked || beyond_vessel > 0.02 * asked) && !is_alarming(); }
    bool is_alarming() const { return placed < 0.4 * asked || placed == 0 || beyond_vessel > 0.25 * asked; }
    std::string describe() const;
};

/// What the walls leave of a fluid. Other fluid does not count, since one within another is meant to displace it.
FillReport survey_fluid(const FluidDef& fluid, const Scene& scene, float spacing, const Shapes& shapes,
                        std::span<const BodyState> states);

/// Fills the part of a fluid that is free: not in a wall, not beyond the container that holds the rest, and not on top
/// of the particles at `taken`. Where walls cut the lattice, the particles are packed so that the volume is kept.
std::vector<NewParticle> fill_fluid(const FluidDef& fluid, const Scene& scene, float spacing, const Shapes& shapes,
                                    std::span<const BodyState> states, const Substances& substances,
                                    const std::vector<Vec4>& taken);

}  // namespace wavetank
