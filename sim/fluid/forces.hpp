// Gravity, viscosity, surface tension, air and the spoon.
#pragma once

#include "sim/compute/conjugate_gradient.hpp"
#include "sim/fluid/forces_kernels.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {

class Forces {
public:
    explicit Forces(Backend backend);

    /// Returns `velocity` after these forces have acted for a step.
    View<Vec4> apply(const StepInput& in, View<const Vec4> velocity);
    /// The part of that which each particle took from its nearest body; empty if no body can give any.
    View<const Vec4> wall_kicks() const { return wall_kicks_; }

    /// The speed of the shortest capillary waves, for the CFL condition; zero where surface tension is left out.
    static float capillary_speed(const Substances& substances, const Scene& scene, float spacing);

private:
    void apply_implicit_viscosity(const StepInput& in, const ViscousOperator& viscous);
    void apply_surface_tension(const StepInput& in);

    Buffer<Vec4> result_;
    Buffer<PackedTransfer> transfers_;
    Buffer<Vec4> wall_kicks_;
    Buffer<float> viscosity_;
    Buffer<Vec4> normals_;
    Buffer<Vec4> source_;
    Buffer<Vec4> change_;
    Buffer<float> inverse_diagonal_;
    ConjugateGradient<Vec4> conjugate_gradient_;
};

}  // namespace wavetank
