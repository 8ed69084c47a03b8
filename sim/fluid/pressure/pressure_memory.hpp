// What the pressure solve carries from step to step. It outlives a change of solver.
#pragma once

#include "sim/compute/fields.hpp"

namespace wavetank {

struct PressureMemory {
    FieldSet& set;
    Field<float> guess{set, "pressure_guess"};  ///< the last solve's final iterate
};

}  // namespace wavetank
