// Divergence-free SPH (Bender and Koschier 2017): one solve stops the density from rising, a second restores it.
#include "sim/fluid/pressure/pressure_solver.hpp"

namespace wavetank {
namespace {

class Dfsph final : public PressureSolver {
public:
    using PressureSolver::PressureSolver;

    View<const Vec4> before_forces(const StepInput& in) override {
        // The authors allow ten times the density's tolerance; it is nearly always met at once.
        constexpr int max_iterations = 4;
        const View<Vec4> smoothed = result(in);
        system.begin(in, PressureGoal::no_divergence, in.particles.now.velocity, false);
        system.smooth(in, in.particles.now.velocity, smoothed, 10 * static_cast<float>(in.scene.simulation.tolerance),
                      max_iterations);
        return smoothed;
    }

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        return solve_for(in, PressureGoal::density, velocity, system.linear_passes(in));
    }
};

}  // namespace

std::unique_ptr<PressureSolver> make_dfsph(Backend backend) {
    return std::make_unique<Dfsph>(backend);
}

}  // namespace wavetank
