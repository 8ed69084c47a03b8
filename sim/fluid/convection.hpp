// The buoyancy of liquid that is warmer or colder than the rest.
#pragma once

#include "sim/fluid/convection_kernels.hpp"
#include "sim/fluid/step_input.hpp"
#include "sim/particles/census.hpp"

namespace wavetank {

class Convection {
public:
    explicit Convection(Backend backend) : excess_(backend), total_(backend, 1) {}

    /// It runs no kernel while everything is equally warm.
    void apply(const StepInput& in, const Census& census, View<Vec4> velocity);

private:
    Buffer<float> excess_;
    Buffer<ExcessWeight> total_;
};

}  // namespace wavetank
