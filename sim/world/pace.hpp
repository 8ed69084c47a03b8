// How long a step is, and what follows from its length.
#pragma once

#include "sim/fluid/step_input.hpp"

namespace wavetank {

struct WorldParts;

/// In m/s.
struct Speeds {
    float flow = 0;       ///< of the fluid, but for a little spray
    float settling = 0;   ///< at which particles that are pressed together pass on a disturbance
    float capillary = 0;  ///< of the shortest capillary waves
    float fastest = 0;    ///< of these, the bodies, the emitters and the spoon
};

Speeds measure_speeds(const WorldParts& world);
double choose_dt(const WorldParts& world, const Speeds& speeds);
StepInput step_input(WorldParts& world, const Speeds& speeds, double dt);

}  // namespace wavetank
