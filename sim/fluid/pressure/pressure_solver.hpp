// What a pressure solver implements. Solvers see the walls only as wall terms.
#pragma once

#include <memory>

#include "sim/fluid/pressure/pressure_system.hpp"

namespace wavetank {

/// A solver carries nothing from step to step but the PressureMemory, so a failed step can simply be tried
/// again.
class PressureSolver {
public:
    explicit PressureSolver(Backend backend) : system(backend) {}
    PressureSolver(const PressureSolver&) = delete;
    PressureSolver& operator=(const PressureSolver&) = delete;
    virtual ~PressureSolver() = default;

    /// In spacings: how far the pairs must reach.
    virtual float reach() const { return SmoothingKernel::support; }
    /// In m/s: what a step must keep up with beside the flow; 0 if the fluid is incompressible.
    virtual float sound_speed(const Scene& /*scene*/) const { return 0; }
    /// The velocity that the other forces start from.
    virtual View<const Vec4> before_forces(const StepInput& in) { return in.particles.now.velocity; }
    virtual Solution solve(const StepInput& in, View<const Vec4> velocity) = 0;

    PressureSystem system;

protected:
    /// The main solve, with the given passes.
    Solution solve_for(const StepInput& in, PressureGoal goal, View<const Vec4> velocity,
                       const PressureSystem::Passes& passes) {
        system.begin(in, goal, velocity, true);
        return system.iterate(in, passes, velocity);
    }
};

std::unique_ptr<PressureSolver> make_dfsph(Backend backend);
std::unique_ptr<PressureSolver> make_iisph(Backend backend);
std::unique_ptr<PressureSolver> make_pcisph(Backend backend);
std::unique_ptr<PressureSolver> make_pbf(Backend backend);
std::unique_ptr<PressureSolver> make_projection(Backend backend);
std::unique_ptr<PressureSolver> make_wcsph(Backend backend);

inline std::unique_ptr<PressureSolver> make_solver(SolverKind kind, Backend backend) {
    switch (kind) {
        case SolverKind::iisph: return make_iisph(backend);
        case SolverKind::pcisph: return make_pcisph(backend);
        case SolverKind::pbf: return make_pbf(backend);
        case SolverKind::projection: return make_projection(backend);
        case SolverKind::wcsph: return make_wcsph(backend);
        case SolverKind::dfsph: break;
    }
    return make_dfsph(backend);
}

}  // namespace wavetank
