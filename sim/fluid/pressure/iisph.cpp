// Implicit incompressible SPH (Ihmsen et al. 2014, as in Band et al. 2018), with Karrer's three source terms.
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/actual_volumes.hpp"
#include "sim/fluid/pressure/iisph_kernels.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"

namespace wavetank {
namespace {

class Iisph final : public PressureSolver {
public:
    explicit Iisph(Backend backend)
        : PressureSolver(backend), actual_(backend), shifter_(backend), resampled_(backend) {}

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        const SourceTerm source = in.scheme.source;
        const PressureGoal goal = source == SourceTerm::density ? PressureGoal::density : PressureGoal::no_new_error;
        const bool is_actual = in.scheme.actual_volumes;
        system.begin(in, goal, velocity, true, is_actual ? actual_.measure(in) : View<const float>());
        const Solution solution =
            system.iterate(in, is_actual ? actual_.passes(in, system) : system.linear_passes(in), velocity);
        return source == SourceTerm::divergence_with_shift ? shift(in, solution) : solution;
    }

private:
    /// A second solve restores the density, but moves only the positions, so it adds no energy.
    Solution shift(const StepInput& in, const Solution& first) {
        resampled_.resize(in.count());
        shifter_.begin(in, PressureGoal::density, first.velocity, false);
        const Solution second = shifter_.iterate(in, shifter_.linear_passes(in), first.velocity);
        for_each(in.backend(), in.count(),
                 ResampleVelocity{.pairs = in.pairs,
                                  .velocity = first.velocity,
                                  .motion = second.motion,
                                  .result = resampled_,
                                  .dt = in.dt});
        return {.velocity = resampled_,
                .motion = second.motion,
                .pressure = first.pressure,
                .report = {first.report.iterations + second.report.iterations,
                           max(first.report.max_speed, second.report.max_speed)}};
    }

    ActualVolumes actual_;
    PressureSystem shifter_;
    Buffer<Vec4> resampled_;
};

}  // namespace

std::unique_ptr<PressureSolver> make_iisph(Backend backend) {
    return std::make_unique<Iisph>(backend);
}

}  // namespace wavetank
