// The pieces from which the iterative solvers are put together.
#pragma once

#include <functional>

#include "sim/compute/pair_buffer.hpp"
#include "sim/fluid/pressure/pressure_kernels.hpp"
#include "sim/fluid/pressure/solution.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {

class PressureSystem {
public:
    /// The two halves of an iteration: from the trial pressures to velocities, and from those to better pressures.
    struct Passes {
        std::function<void(View<const Vec4> unpushed, const PairField<Vec4>& velocity)> accelerate;
        std::function<void(const PressureUpdate& update, Residual* residual)> relax;
    };

    explicit PressureSystem(Backend backend);

    /// A solve that `is_main` starts warm, may pull, and includes friction, the bodies and the walls' own unknowns.
    /// `swell` is for those; see WallSolve.
    void begin(const StepInput& in, PressureGoal goal, View<const Vec4> velocity, bool is_main,
               View<const float> swell = {});
    /// The passes of IISPH and DFSPH.
    Passes linear_passes(const StepInput& in) const;
    /// The first half of an iteration: the bodies' and the particles' velocities under the trial pressures.
    PressureUpdate push(const StepInput& in, const Passes& passes, View<const Vec4> unpushed);
    /// Iterates to the tolerance. A solver that has done some iterations of its own gives their number.
    Solution iterate(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int earlier = 0);
    /// Only improves the trial pressures, at least that many times. Returns how many times it did.
    int improve(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int least);
    /// Takes the trial pressures as they are, for a solver that found them in that many iterations.
    Solution apply(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int iterations);
    /// A few iterations from zero pressure, without waiting for the device.
    View<const Vec4> smooth(const StepInput& in, View<const Vec4> unpushed, float tolerance, int max_iterations);
    /// Makes the last solve's pressures the start of the next step's.
    void accept(const StepInput& in);

    const PairField<float>& trial() const { return trial_; }
    /// What the last `push` left, before any barrier holds it.
    View<const Vec4> velocity(const StepInput& in) { return velocity_.field(in.pairs).view(); }
    View<const float> applied() const { return applied_; }
    /// A solver may add to it between `begin` and `iterate`.
    View<float> source() { return source_; }
    View<float> history() { return history_; }
    std::vector<float> residuals(int iterations) const;
    const SolveStatus* status() const { return status_.data(); }
    const int* skip() const { return &status_.data()->done; }

private:
    PressureUpdate update(const StepInput& in, const PairField<Vec4>& velocity);
    SolveStatus converge(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int least, int earlier);
    Solution conclude(const StepInput& in, const SolveStatus& status, int iterations);
    void judge(const StepInput& in, float tolerance, int min_iterations, int max_iterations, int earlier = 0);

    PairBuffer<float> trial_store_;
    PairBuffer<Vec4> velocity_;
    PairField<float> trial_;
    Buffer<float> source_;
    Buffer<float> lowest_;
    Buffer<float> settled_;
    Buffer<float> applied_;
    Buffer<Vec4> pushed_;
    Buffer<SolveStatus> status_;
    Buffer<float> history_;
    RelaxationRule rule_;
    WallUnknowns* unknowns_ = nullptr;
    bool is_main_ = false;
    bool is_coupled_ = false;  ///< bodies and friction take part in each iteration
    int last_iterations_ = 0;
};

}  // namespace wavetank
