// Divergence-free SPH (Bender and Koschier 2017): one solve stops the density from rising, a second restores it.
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/dfsph_kernels.hpp"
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
        // The mean compression that first order leaves in a splash, over the square of the Courant number.
        constexpr float first_order_miss = 1e-3F;
        system.begin(in, PressureGoal::density, velocity, true);
        if (first_order_miss * square(in.courant) > in.scene.simulation.tolerance) {
            for_each(in.backend(), in.count(),
                     AddSlidingCompression{in.pairs, in.particles.density, velocity, system.source(), in.dt});
        }
        const View<Vec4> solved = result(in);
        return {solved, solved, system.iterate(in, system.linear_passes(in), velocity, solved)};
    }
};

}  // namespace

std::unique_ptr<PressureSolver> make_dfsph(Backend backend) {
    return std::make_unique<Dfsph>(backend);
}

}  // namespace wavetank
