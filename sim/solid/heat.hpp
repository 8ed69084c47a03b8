// The temperatures of all particles, fluid and solid.
#pragma once

#include "sim/compute/conjugate_gradient.hpp"
#include "sim/fluid/step_input.hpp"
#include "sim/particles/census.hpp"
#include "sim/solid/heat_kernels.hpp"

namespace wavetank {

/// It carries nothing from step to step: the heat is in the particles.
class Heat {
public:
    explicit Heat(Backend backend);

    /// Conducts and adds the sources, while the particles are where their pairs were found.
    /// Returns false, and has run no kernel, if no temperature can change.
    bool flow(const StepInput& in, const Census& census);

private:
    void conduct(const StepInput& in, const HeatViews& views, float lightest);
    void solve_implicitly(const StepInput& in, const Conduction& conduction);
    /// A heater or the torch. Returns whether it gives or takes any heat.
    bool heat_ball(const StepInput& in, const HeatViews& views, Vec4 centre, double radius, double power,
                   bool reaches_inside);

    Buffer<float> temperature_;
    Buffer<float> resistivity_;
    Buffer<HeatRow> rows_;
    Buffer<float> gain_;
    Buffer<float> change_;
    Buffer<float> inverse_diagonal_;
    Buffer<HeatBalance> balance_;
    Buffer<FloatSum> ball_weight_;
    ConjugateGradient<float> conjugate_gradient_;
};

}  // namespace wavetank
