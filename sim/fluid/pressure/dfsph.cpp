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
        constexpr int few = 4;
        const int max_iterations = in.scheme.has_published_solver() ? in.scene.simulation.max_iterations : few;
        system.begin(in, PressureGoal::no_divergence, in.particles.now.velocity, false);
        return system.smooth(in, in.particles.now.velocity, 10 * static_cast<float>(in.scene.simulation.tolerance),
                             max_iterations);
    }

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        // The mean compression that first order leaves in a splash, over the square of the Courant number.
        constexpr float first_order_miss = 1e-3F;
        system.begin(in, PressureGoal::density, velocity, true);
        if (!in.scheme.has_published_solver() &&
            first_order_miss * square(in.courant) > in.scene.simulation.tolerance) {
            for_each(in.backend(), in.count(),
                     AddSlidingCompression{.pairs = in.pairs,
                                           .density = in.particles.density,
                                           .velocity = velocity,
                                           .source = system.source(),
                                           .dt = in.dt});
        }
        return system.iterate(in, system.linear_passes(in), velocity);
    }
};

}  // namespace

std::unique_ptr<PressureSolver> make_dfsph(Backend backend) {
    return std::make_unique<Dfsph>(backend);
}

}  // namespace wavetank
