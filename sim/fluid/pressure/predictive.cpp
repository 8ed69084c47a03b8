// The two solvers that predict positions: PCISPH (Solenthaler and Pajarola 2009) and PBF (Macklin and Mueller 2013).
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/predictive_kernels.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"

namespace wavetank {
namespace {

/// The sum of squared gradients around a particle of a full lattice, times the spacing squared.
float lattice_diagonal(const SmoothingKernel& kernel) {
    float sum = 0;
    kernel.for_each_lattice_point(
        1, [&](Vec4 point) { sum += length_squared(point) * square(kernel.spline.slope(length(point))); });
    return sum;
}

auto relax_predicted(const StepInput& in, float prototype_diagonal) {
    return [&in, prototype_diagonal](const PressureUpdate& update, Residual* residual) {
        reduce(in.backend(), in.count(),
               RelaxPredictedDensity{.update = update,
                                     .density = in.particles.density,
                                     .mobility = in.arrangement.mobility,
                                     .prototype_diagonal = prototype_diagonal},
               residual, update.rule.skip());
    };
}

class Pcisph final : public PressureSolver {
public:
    using PressureSolver::PressureSolver;

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        return solve_for(in, PressureGoal::density, velocity,
                         {system.linear_passes(in).accelerate,
                          relax_predicted(in, lattice_diagonal(in.pairs.kernel) / square(in.particles.spacing))});
    }
};

/// The multipliers add up to a pressure, which lets PBF start warm and take back a correction that went too far.
class Pbf final : public PressureSolver {
public:
    explicit Pbf(Backend backend)
        : PressureSolver(backend), added_(backend), last_velocity_(backend), corrections_(backend) {}

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        resize_all(in.count(), added_, last_velocity_, corrections_);
        corrections_.zero();
        const auto correct = [&](View<const Vec4> unpushed, const PairField<Vec4>& result) {
            for_each(in.backend(), in.count(),
                     PrepareCorrection{.trial = system.trial().view(),
                                       .applied = system.applied(),
                                       .velocity = result.view(),
                                       .added = added_,
                                       .last_velocity = last_velocity_,
                                       .status = system.status()},
                     system.skip());
            for_each(in.backend(), in.count(),
                     CorrectPositions{.pairs = in.pairs,
                                      .wall_gradient = in.walls.views().gradient,
                                      .mobility = in.arrangement.mobility,
                                      .added = added_,
                                      .unpushed = unpushed,
                                      .last_velocity = last_velocity_,
                                      .corrections = corrections_,
                                      .velocity = result,
                                      .status = system.status(),
                                      .dt = in.dt},
                     system.skip());
        };
        return solve_for(in, PressureGoal::density, velocity, {correct, relax_predicted(in, 0)});
    }

private:
    Buffer<float> added_;
    Buffer<Vec4> last_velocity_;
    Buffer<Vec4> corrections_;
};

}  // namespace

std::unique_ptr<PressureSolver> make_pcisph(Backend backend) {
    return std::make_unique<Pcisph>(backend);
}

std::unique_ptr<PressureSolver> make_pbf(Backend backend) {
    return std::make_unique<Pbf>(backend);
}

}  // namespace wavetank
