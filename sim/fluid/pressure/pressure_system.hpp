// The pieces from which the iterative solvers are put together.
#pragma once

#include <functional>

#include "sim/fluid/pressure/pressure_kernels.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {

struct SolveReport {
    int iterations = 0;
    float max_speed = 0;  ///< infinite if the solve broke down
};

class PressureSystem {
public:
    /// The two halves of an iteration: from the trial pressures to velocities, and from those to better pressures.
    struct Passes {
        std::function<void(View<const Vec4> velocity, View<Vec4> result)> accelerate;
        std::function<void(const PressureUpdate& update, Residual* residual)> relax;
    };

    explicit PressureSystem(Backend backend);

    /// Once for each arrangement of the particles. Writes the sum of their compression to `compression`.
    void build_rows(const StepInput& in, FloatSum* compression);
    void remove_packing_stress(const StepInput& in, View<Vec4> velocity);
    /// A solve that `is_main` starts warm, and includes the walls' own unknowns.
    void begin(const StepInput& in, PressureGoal goal, View<const Vec4> velocity, bool is_main);
    /// The passes of IISPH and DFSPH.
    Passes linear_passes(const StepInput& in) const;
    /// Iterates to the tolerance. `result` is the velocity with the pressure in w.
    SolveReport iterate(const StepInput& in, const Passes& passes, View<const Vec4> velocity, View<Vec4> result);
    /// A few iterations from zero pressure, without waiting for the device.
    void smooth(const StepInput& in, View<const Vec4> velocity, View<Vec4> result, float tolerance, int max_iterations);
    /// Makes the last solve's pressures the start of the next step's.
    void accept(Particles& particles);
    /// Writes `rigid_source` less the flux of the bodies' answer to the pressures in the w of `velocity`,
    /// for the particles on such bodies.
    void yield_to(const StepInput& in, View<const Vec4> velocity, View<const float> rigid_source, View<float> source,
                  const int* skip);

    /// `velocity` as the method's barriers, if it has any, will leave it.
    View<const Vec4> hold_at_barriers(const StepInput& in, View<const Vec4> velocity);

    View<const PressureRow> rows() const { return rows_; }
    View<const float> mobility() const { return mobility_; }
    View<const float> trial() const { return trial_; }
    /// A solver may add to it between `begin` and `iterate`.
    View<float> source() { return source_; }
    View<float> history() { return history_; }
    std::vector<float> residuals(int iterations) const;
    const SolveStatus* status() const { return status_.data(); }
    const int* skip() const { return &status_.data()->done; }

private:
    void judge(const StepInput& in, float tolerance, int min_iterations, int max_iterations);

    Buffer<float> mobility_;
    Buffer<PressureRow> rows_;
    Buffer<PackedStress> stress_;
    Buffer<Vec4> pressure_moments_;
    Buffer<Vec4> velocity_moments_;
    Buffer<float> source_;
    Buffer<float> yielded_source_;
    Buffer<float> trial_;
    Buffer<float> settled_;
    Buffer<Vec4> pushed_;
    Buffer<Vec4> held_;
    Buffer<FixedImpulse> body_sums_;
    Buffer<Impulse> body_kicks_;
    Buffer<SolveStatus> status_;
    Buffer<float> history_;
    Moments moments_;
    RelaxationRule rule_;
    WallUnknowns* unknowns_ = nullptr;
    int last_iterations_ = 0;
};

}  // namespace wavetank
