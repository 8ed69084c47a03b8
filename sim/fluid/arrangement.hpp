// Sums over each particle's neighbours that depend on the positions alone.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"
#include "sim/compute/operators.hpp"
#include "sim/particles/particles.hpp"

namespace wavetank {

struct Arrangement {
    explicit Arrangement(Backend backend)
        : mobility(backend), gradient_sum(backend), moment(backend), stiffness(backend) {}

    /// Writes the sum of the fluid's compression to `compression`, in the back end's memory.
    void measure(const Particles& particles, const Pairs& pairs, const WallViews& walls, bool all_alike,
                 FloatSum* compression);

    Buffer<float> mobility;          ///< 1 / rho, or zero for a pinned particle
    Buffer<Vec4> gradient_sum;       ///< sum_j V_j grad W_ij
    Buffer<Symmetric<Vec4>> moment;  ///< M_i = -sum_j V_j grad W_ij (x) r_ij
    Buffer<float> stiffness;         ///< dt^2 over the diagonal of the pressure equation
};

}  // namespace wavetank
