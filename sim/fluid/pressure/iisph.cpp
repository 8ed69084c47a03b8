// Implicit incompressible SPH (Ihmsen et al. 2014, as in Band et al. 2018), with Karrer's three source terms.
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/iisph_kernels.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"

namespace wavetank {
namespace {

class Iisph final : public PressureSolver {
public:
    explicit Iisph(Backend backend)
        : PressureSolver(backend), shifter_(backend), motion_(backend), resampled_(backend), compression_(backend, 1) {}

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        const SourceTerm source = in.scene.simulation.source;
        const PressureGoal goal = source == SourceTerm::density ? PressureGoal::density : PressureGoal::no_new_error;
        const Solution solution = solve_for(in, goal, velocity, system.linear_passes(in));
        return source == SourceTerm::divergence_with_shift ? shift(in, solution) : solution;
    }

private:
    /// A second solve restores the density, but moves only the positions, so it adds no energy.
    Solution shift(const StepInput& in, const Solution& first) {
        motion_.resize(in.count());
        resampled_.resize(in.count());
        shifter_.build_rows(in, compression_.data());
        shifter_.begin(in, PressureGoal::density, first.velocity, false);
        const SolveReport second = shifter_.iterate(in, shifter_.linear_passes(in), first.velocity, motion_);
        for_each(in.backend(), in.count(), ResampleVelocity{in.pairs, first.velocity, motion_, resampled_, in.dt});
        return {resampled_,
                motion_,
                {first.report.iterations + second.iterations, max(first.report.max_speed, second.max_speed)}};
    }

    PressureSystem shifter_;
    Buffer<Vec4> motion_;
    Buffer<Vec4> resampled_;
    Buffer<FloatSum> compression_;
};

}  // namespace

std::unique_ptr<PressureSolver> make_iisph(Backend backend) {
    return std::make_unique<Iisph>(backend);
}

}  // namespace wavetank
