#pragma once

#include "sim/boundary/walls.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/particles/particles.hpp"
#include "sim/particles/substances.hpp"

namespace wavetank {

/// What the stages of one step work on.
struct StepInput {
    Particles& particles;
    const Pairs& pairs;
    Walls& walls;
    const Substances& substances;
    const Scene& scene;
    float dt;
    float courant;  ///< how many spacings the fastest thing moves in this step

    /// The most compression that this step undoes. Overlap, as after a change of method, is eased out rather than shot.
    float drift_limit;
    bool all_alike;  ///< every particle is fluid, of one density and one viscosity

    Backend backend() const { return particles.backend(); }
    Index count() const { return particles.size(); }
};

}  // namespace wavetank
