// Projected relaxed Jacobi (Band et al. 2018, eq. 18), with momentum as an option.
#pragma once

#include "sim/compute/batch.hpp"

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

    /// `compression` is what the trial pressures leave at the end of the step; `stiffness` is dt^2 over the diagonal;
    /// `weight` is how many particles the residual counts as.
    template <class Batch, class Number = typename Batch::Number>
    WT_KERNEL Residual relax(const Unknowns& unknowns, Batch at, const Number& compression, const Number& stiffness,
                             const Number& weight = 1) const {
        const Number zero = 0;
        const Number trial = at.read(unknowns.trial);
        const Number pressure_per_compression = stiffness * (1 / (dt * dt));
        const Number next = max(trial + relaxation * status->caution * pressure_per_compression * compression, zero);
        const Number change = next - at.read(unknowns.settled);
        at.write(unknowns.settled, next);
        // Nesterov's momentum, and an overshoot of the update. In this proportion, the stiffest mode sees
        // 5/3 of the relaxation at any momentum, and the smooth ones up to three times.
        const float overshoot = accelerated ? (1 + 2 * status->momentum) * (2.0F / 3) : 0;
        at.write(unknowns.trial, max(next + status->momentum * change + overshoot * (next - trial), zero));
        const Number removable = min(zero - compression, trial / (pressure_per_compression + 1e-30F));
        return {at.sums(weight * max(compression, zero), weight * max(removable, zero), weight * compression * change)};
    }
};

}  // namespace wavetank
