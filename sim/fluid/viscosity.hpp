// Viscosity that is too strong for an explicit step.
#pragma once

#include "sim/compute/conjugate_gradient.hpp"
#include "sim/fluid/step_input.hpp"
#include "sim/fluid/viscous_operator.hpp"

namespace wavetank {

class ImplicitViscosity {
public:
    explicit ImplicitViscosity(Backend backend)
        : pressed_(backend),
          source_(backend),
          change_(backend),
          inverse_diagonal_(backend),
          conjugate_gradient_(backend) {}

    void apply(const StepInput& in, const ViscousOperator& viscous, const WallDrag& drag, View<Vec4> velocity);

private:
    void find_source(const StepInput& in, const ViscousOperator& viscous, const WallDrag& drag,
                     View<const Vec4> velocity);

    Buffer<Vec4> pressed_;
    Buffer<Vec4> source_;
    Buffer<Vec4> change_;
    Buffer<float> inverse_diagonal_;
    ConjugateGradient<Vec4> conjugate_gradient_;
};

}  // namespace wavetank
