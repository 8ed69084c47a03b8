#pragma once

#include "sim/boundary/walls.hpp"
#include "sim/fluid/arrangement.hpp"
#include "sim/fluid/coupling/coupling.hpp"
#include "sim/fluid/pressure/pressure_memory.hpp"
#include "sim/particles/substances.hpp"
#include "sim/scene/scheme.hpp"

namespace wavetank {

/// What the stages of one step work on.
struct StepInput {
    Particles& particles;
    const Pairs& pairs;
    Arrangement& arrangement;
    PressureMemory& pressures;
    Walls& walls;
    Coupling& coupling;
    const Substances& substances;
    const Scene& scene;
    Scheme scheme;
    float dt;
    float courant;       ///< how many spacings the fastest thing moves in this step
    float flow_speed;    ///< of the fluid or a body, in m/s, and at least that of a fall through one spacing
    float haste;         ///< the same for the flow alone, over the most that a step allows: from near 0 at rest up to 1
    float depth;         ///< in spacings, of water that is calm; 0 in fast flow
    float maturity;      ///< rises from 0 to 1 over a run's first steps
    std::int64_t steps;  ///< before this one

    float lightest;  ///< the least rest density
    bool has_solids;
    bool has_capillarity;  ///< surface tension matters at this spacing
    bool all_alike;        ///< every particle is fluid, of one density and one viscosity
    /// The liquid has no free surface, and no body gives way to it. Such a liquid cannot splash, and nothing sets the
    /// level of its pressure.
    bool is_enclosed;
    float needed_pressure;  ///< about the most that its weight and its motion can call for

    Backend backend() const { return particles.backend(); }
    Index count() const { return particles.size(); }
    Operators operators() const { return {pairs, arrangement.gradient_sum}; }
};

}  // namespace wavetank
