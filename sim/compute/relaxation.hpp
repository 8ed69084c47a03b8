// Projected relaxed Jacobi (Band et al. 2018, eq. 18), with momentum as an option.
#pragma once

#include "sim/compute/batch.hpp"

namespace wavetank {

/// Sums over the unknowns of one iteration.
struct Residual {
    float compression = 0;
    /// The part that less pressure would undo. At a free surface there is none to take away, so the rest is no error.
    float expansion = 0;
    float descent = 0;        ///< positive while the momentum still points downhill
    float speed_squared = 0;  ///< the largest
    float pressure = 0;       ///< of the next trial

    WT_KERNEL void operator+=(const Residual& other) {
        compression += other.compression;
        expansion += other.expansion;
        descent += other.descent;
        pressure += other.pressure;
        speed_squared = max(speed_squared, other.speed_squared);
    }
    WT_KERNEL bool is_finite() const { return wavetank::is_finite(Vec4(compression, expansion, descent)); }
};

struct SolveStatus {
    int done = 0;
    int iterations = 0;
    int streak = 0;  ///< iterations since the momentum last restarted
    float momentum = 0;
    float step_share = 1;  ///< of the relaxation; it is cut whenever the error keeps growing
    float error = 0;
    float least_error = 1e30F;
    float allowance = 0;  ///< the compression that counts as none
    Residual fluid;
    Residual walls;
};

/// One unknown pressure and its equation.
template <class Number>
struct Unknown {
    Number trial;        ///< where the equation was evaluated
    Number settled;      ///< the last iterate, without momentum
    Number compression;  ///< what the trial pressures leave at the end of the step
    Number stiffness;    ///< dt^2 over the diagonal
    Number lowest = 0;   ///< the pressure may not fall below this
    Number weight = 1;   ///< how many particles its residual counts as
};

template <class Number>
struct Relaxed {
    Number trial;
    Number settled;
    Residual residual;
};

struct RelaxationRule {
    const SolveStatus* status = nullptr;
    float relaxation = 0.5F;
    float dt = 1;
    bool accelerated = false;

    const int* skip() const { return &status->done; }

    /// How far the settled pressure moves for a unit of compression and of stiffness.
    WT_KERNEL float step() const { return relaxation * status->step_share / (dt * dt); }
    /// The trial goes beyond the update by this share of it. In this proportion to Nesterov's momentum, the stiffest
    /// mode sees 5/3 of the relaxation at any momentum, and the smooth ones up to three times.
    WT_KERNEL float overshoot() const { return accelerated ? (1 + 2 * status->momentum) * (2.0F / 3) : 0; }

    template <class Number>
    WT_KERNEL Relaxed<Number> relax(const Unknown<Number>& p) const {
        const Number next = max(p.trial + step() * p.stiffness * p.compression, p.lowest);
        const Number change = next - p.settled;
        const Number removable = min(0 - p.compression, dt * dt * (p.trial - p.lowest) / (p.stiffness + 1e-30F));
        return {max(next + status->momentum * change + overshoot() * (next - p.trial), p.lowest),
                next,
                {total(p.weight * max(p.compression, 0.0F)), total(p.weight * max(removable, 0.0F)),
                 total(p.weight * p.compression * change)}};
    }
};

}  // namespace wavetank
