#pragma once

#include "sim/boundary/walls.hpp"
#include "sim/fluid/arrangement.hpp"
#include "sim/fluid/pressure/pressure_memory.hpp"
#include "sim/particles/substances.hpp"
#include "sim/scene/scheme.hpp"

namespace wavetank {

/// What the stages of one step work on.
struct StepInput {
    Particles& particles;
    const Pairs& pairs;
    const Arrangement& arrangement;
    PressureMemory& pressures;
    Walls& walls;
    const Substances& substances;
    const Scene& scene;
    Scheme scheme;
    float dt;
    float courant;  ///< how many spacings the fastest thing moves in this step

    /// The most compression that this step undoes. Overlap, as after a change of method, is eased out rather than shot.
    float drift_limit;
    bool all_alike;  ///< every particle is fluid, of one density and one viscosity

    Backend backend() const { return particles.backend(); }
    Index count() const { return particles.size(); }
    Operators operators() const { return {pairs, arrangement.gradient_sum}; }
};

}  // namespace wavetank
