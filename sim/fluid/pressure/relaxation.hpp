// Projected relaxed Jacobi (Band et al. 2018, eq. 18), with Nesterov's momentum as an option.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

struct Residual {
    /// x: compression. y: expansion that less pressure would undo; at a free surface there is none to take away, so the
    /// rest does not count. z: positive while the momentum still points downhill.
    Vec4 sums;
    float speed_squared = 0;  ///< the largest

    WT_KERNEL void operator+=(const Residual& other) {
        sums += other.sums;
        speed_squared = max(speed_squared, other.speed_squared);
    }
};

struct SolveStatus {
    int done = 0;
    int iterations = 0;
    int streak = 0;  ///< iterations since the momentum last restarted
    float momentum = 0;
    float caution = 1;  ///< scales the relaxation down if the error keeps growing
    float error = 0;
    float least_error = 1e30F;
    Residual fluid;
    Residual walls;
};

struct Unknowns {
    View<float> trial;    ///< where the next iteration is evaluated
    View<float> settled;  ///< the last iterate, without momentum

    WT_KERNEL void start(Index i, float pressure) const { trial[i] = settled[i] = pressure; }
};

struct RelaxationRule {
    const SolveStatus* status = nullptr;
    float relaxation = 0.5F;
    float dt = 1;
    bool accelerated = false;

    const int* skip() const { return &status->done; }

    /// `compression` is what the trial pressures leave at the end of the step; `stiffness` is dt^2 over the diagonal.
    WT_KERNEL Residual relax(const Unknowns& unknowns, Index i, float compression, float stiffness) const {
        const float trial = unknowns.trial[i];
        const float pressure_per_compression = stiffness * (1 / (dt * dt));
        const float next = max(trial + relaxation * status->caution * pressure_per_compression * compression, 0.0F);
        const float change = next - unknowns.settled[i];
        unknowns.settled[i] = next;
        unknowns.trial[i] = max(next + status->momentum * change, 0.0F);
        const float removable = min(-compression, trial / (pressure_per_compression + 1e-30F));
        return {{max(compression, 0.0F), max(removable, 0.0F), compression * change}};
    }
};

}  // namespace wavetank
