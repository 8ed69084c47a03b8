// Viscosity that follows the temperature and the shear.
#pragma once

#include "sim/fluid/rheology_kernels.hpp"
#include "sim/fluid/step_input.hpp"
#include "sim/particles/census.hpp"

namespace wavetank {

class Rheology {
public:
    struct Outcome {
        float highest;  ///< kinematic
        bool is_even;   ///< every particle has kept its substance's own viscosity
        bool follows_shear;
    };

    explicit Rheology(Backend backend) : highest_(backend, 1) {}

    /// Scales each particle's dynamic viscosity. It runs no kernel for plain liquids at 20 degrees Celsius.
    Outcome apply(const StepInput& in, const Census& census, View<float> viscosity);

private:
    Buffer<HighestViscosity> highest_;
};

}  // namespace wavetank
