// The two solvers that predict positions: PCISPH (Solenthaler and Pajarola 2009) and PBF (Macklin and Mueller 2013).
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/predictive_kernels.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"

namespace wavetank {
namespace {

/// The sum of squared gradients around a particle of a full lattice, times the spacing squared.
float lattice_diagonal() {
    float sum = 0;
    for (int cell = 0; cell < 27; ++cell) {
        const int squared = (cell % 3 != 1 ? 1 : 0) + (cell / 3 % 3 != 1 ? 1 : 0) + (cell / 9 != 1 ? 1 : 0);
        sum += static_cast<float>(squared) * square(spline_slope(std::sqrt(static_cast<float>(squared))));
    }
    return sum;
}

auto relax_predicted(const StepInput& in, View<const float> mobility, float prototype_diagonal) {
    return [&in, mobility, prototype_diagonal](const PressureUpdate& update, Residual* residual) {
        reduce(in.backend(), in.count(),
               RelaxPredictedDensity{update, in.walls.views(), in.particles.density, mobility, prototype_diagonal},
               residual, update.rule.skip());
    };
}

class Pcisph final : public PressureSolver {
public:
    using PressureSolver::PressureSolver;

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        return solve_for(in, PressureGoal::density, velocity,
                         {system.linear_passes(in).accelerate,
                          relax_predicted(in, system.mobility(), lattice_diagonal() / square(in.particles.spacing))});
    }
};

/// The multipliers add up to a pressure, which lets PBF start warm and take back a correction that went too far.
class Pbf final : public PressureSolver {
public:
    explicit Pbf(Backend backend) : PressureSolver(backend), reached_(backend) {}

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        reached_.resize(in.count());
        for_each(in.backend(), in.count(), CopyVelocities{velocity, reached_});
        const auto correct = [&](View<const Vec4> /*start*/, View<Vec4> result) {
            for_each(in.backend(), in.count(),
                     CorrectPositions{in.pairs, in.walls.views(), system.mobility(), system.trial(), reached_, result,
                                      system.status(), in.dt},
                     system.skip());
            for_each(in.backend(), in.count(), CopyVelocities{result, reached_}, system.skip());
        };
        return solve_for(in, PressureGoal::density, velocity, {correct, relax_predicted(in, system.mobility(), 0)});
    }

private:
    Buffer<Vec4> reached_;
};

}  // namespace

std::unique_ptr<PressureSolver> make_pcisph(Backend backend) {
    return std::make_unique<Pcisph>(backend);
}

std::unique_ptr<PressureSolver> make_pbf(Backend backend) {
    return std::make_unique<Pbf>(backend);
}

}  // namespace wavetank
