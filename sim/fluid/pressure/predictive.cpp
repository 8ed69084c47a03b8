// The two solvers that predict positions: PCISPH (Solenthaler and Pajarola 2009) and PBF (Macklin and Mueller 2013).
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/predictive_kernels.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"
#include "sim/fluid/pressure/published_kernels.hpp"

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
    explicit Pcisph(Backend backend) : PressureSolver(backend), held_(backend) {}

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        const float diagonal = lattice_diagonal(in.pairs.kernel) / square(in.particles.spacing);
        PressureSystem::Passes passes{system.linear_passes(in).accelerate, relax_predicted(in, diagonal)};
        if (!in.scheme.has_published_solver()) return solve_for(in, PressureGoal::density, velocity, passes);

        // Shao's algorithm 1: every iteration ends with the force of its new pressure.
        constexpr int least_iterations = 3;
        passes.relax = [&](PressureUpdate update, Residual* residual) {
            if (in.has_solids) update.velocity = hold_at_solids(in, velocity, update.velocity.view());
            reduce(
                in.backend(), in.count(),
                RelaxByPrototype{.update = update, .mobility = in.arrangement.mobility, .prototype_diagonal = diagonal},
                residual, system.skip());
        };
        system.begin(in, PressureGoal::density, velocity, true);
        return system.apply(in, passes, velocity, system.improve(in, passes, velocity, least_iterations));
    }

private:
    PairField<Vec4> hold_at_solids(const StepInput& in, View<const Vec4> unpushed, View<const Vec4> velocity) {
        const PairField<Vec4> held = held_.field(in.pairs);
        for_each(in.backend(), in.count(),
                 HoldAtSolids{.pairs = in.pairs,
                              .matter = in.particles.now.matter,
                              .unpushed = unpushed,
                              .velocity = velocity,
                              .held = held,
                              .corrects = in.scheme.solid_correction,
                              .dt = in.dt},
                 system.skip());
        return held;
    }

    PairBuffer<Vec4> held_;
};

/// The multipliers add up to a pressure, which lets PBF start warm and take back a correction that went too far.
class Pbf final : public PressureSolver {
public:
    explicit Pbf(Backend backend)
        : PressureSolver(backend), added_(backend), last_velocity_(backend), corrections_(backend) {}

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        resize_all(in.count(), added_, last_velocity_, corrections_);
        corrections_.zero();
        const bool is_published = in.scheme.has_published_solver();
        const auto correct = [&](View<const Vec4> unpushed, const PairField<Vec4>& result) {
            for_each(in.backend(), in.count(),
                     PrepareCorrection{.trial = system.trial().view(),
                                       .applied = system.applied(),
                                       .velocity = is_published ? std::as_const(last_velocity_).view() : result.view(),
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
                                      .dt = in.dt,
                                      .push = in.walls.views().push},
                     system.skip());
        };
        if (!is_published) return solve_for(in, PressureGoal::density, velocity, {correct, relax_predicted(in, 0)});

        // Eq. 18 leaves epsilon to the user. With this one, a particle in the bulk gets omega of its correction.
        const auto omega = static_cast<float>(std::min(in.scene.simulation.relaxation, 1.0));
        const float epsilon = (1 / omega - 1) * lattice_diagonal(in.pairs.kernel) / square(in.particles.spacing);
        const auto relax = [&](const PressureUpdate& update, Residual* residual) {
            reduce(in.backend(), in.count(),
                   RelaxConstraint{.update = update,
                                   .mobility = in.arrangement.mobility,
                                   .reached = last_velocity_,
                                   .epsilon = epsilon},
                   residual, system.skip());
        };
        return solve_for(in, PressureGoal::density, velocity, {correct, relax});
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
