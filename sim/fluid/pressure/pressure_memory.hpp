// What the pressure solve carries from step to step. It outlives a change of solver.
#pragma once

#include "sim/compute/fields.hpp"

namespace wavetank {

struct PressureMemory {
    FieldSet& set;
    Field<float> guess{set, "pressure_guess"};  ///< the last solve's final iterate
    Field<float> usual{set, "usual_pressure"};  ///< its slow mean
    Field<float> tension{set, "tension"};       ///< the quick mean of how far it is below the air's pressure
    Field<std::uint8_t> sealed{set, "sealed"};  ///< 1 where no air reaches, so that the liquid can pull
};

}  // namespace wavetank
