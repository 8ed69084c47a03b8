// What a step finds out about each particle's neighbourhood.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"
#include "sim/compute/operators.hpp"
#include "sim/particles/particles.hpp"

namespace wavetank {

struct Arrangement {
    explicit Arrangement(Backend backend)
        : mobility(backend),
          gradient_sum(backend),
          moment(backend),
          stiffness(backend),
          sealed(backend),
          strain(backend) {}

    /// Writes the sum of the fluid's compression to `compression`, in the back end's memory.
    void measure(const Particles& particles, const Pairs& pairs, const WallViews& walls, bool all_alike,
                 FloatSum* compression);

    /// After `measure`, given where air had not reached in the last step.
    void find_sealed(const Particles& particles, const Pairs& pairs, const WallViews& walls,
                     View<const std::uint8_t> was_sealed);

    Buffer<float> mobility;          ///< 1 / rho, or zero for a pinned particle
    Buffer<Vec4> gradient_sum;       ///< sum_j V_j grad W_ij
    Buffer<Symmetric<Vec4>> moment;  ///< M_i = -sum_j V_j grad W_ij (x) r_ij
    Buffer<float> stiffness;         ///< dt^2 over the diagonal of the pressure equation
    Buffer<std::uint8_t> sealed;     ///< 1 where no air reaches
    Buffer<float> strain;            ///< of this step; the forces find it
};

}  // namespace wavetank
