// What a pressure solver implements. Solvers see the walls only as wall terms.
#pragma once

#include <memory>

#include "sim/fluid/pressure/pressure_system.hpp"

namespace wavetank {

struct Solution {
    View<const Vec4> velocity;  ///< at the end of the step; w is the pressure
    View<const Vec4> motion;    ///< the velocity that moves the positions
    SolveReport report;
};

/// A solver carries nothing from step to step but the particles' `pressure`, so a failed step can simply be tried
/// again.
class PressureSolver {
public:
    explicit PressureSolver(Backend backend) : system(backend), result_(backend) {}
    PressureSolver(const PressureSolver&) = delete;
    PressureSolver& operator=(const PressureSolver&) = delete;
    virtual ~PressureSolver() = default;

    /// In spacings: how far the pairs must reach.
    virtual float reach() const { return support_in_spacings; }
    /// The velocity that the other forces start from.
    virtual View<const Vec4> before_forces(const StepInput& in) { return in.particles.now.velocity; }
    virtual Solution solve(const StepInput& in, View<const Vec4> velocity) = 0;
    /// Makes the last solve's pressures the start of the next step's.
    virtual void accept(Particles& particles) { system.accept(particles); }

    PressureSystem system;

protected:
    View<Vec4> result(const StepInput& in) {
        result_.resize(in.count());
        return result_;
    }

    /// The main solve, with the given passes.
    Solution solve_for(const StepInput& in, PressureGoal goal, View<const Vec4> velocity,
                       const PressureSystem::Passes& passes) {
        system.begin(in, goal, velocity, true);
        const SolveReport report = system.iterate(in, passes, velocity, result(in));
        return {result_, result_, report};
    }

private:
    Buffer<Vec4> result_;
};

std::unique_ptr<PressureSolver> make_dfsph(Backend backend);
std::unique_ptr<PressureSolver> make_iisph(Backend backend);
std::unique_ptr<PressureSolver> make_pcisph(Backend backend);
std::unique_ptr<PressureSolver> make_pbf(Backend backend);
std::unique_ptr<PressureSolver> make_projection(Backend backend);

inline std::unique_ptr<PressureSolver> make_solver(SolverKind kind, Backend backend) {
    switch (kind) {
        case SolverKind::iisph: return make_iisph(backend);
        case SolverKind::pcisph: return make_pcisph(backend);
        case SolverKind::pbf: return make_pbf(backend);
        case SolverKind::projection: return make_projection(backend);
        case SolverKind::dfsph: break;
    }
    return make_dfsph(backend);
}

}  // namespace wavetank
