// `projection`: one Poisson equation for the pressure, solved by conjugate gradients (Chang et al. 2020, section 5.2).
// Its Laplacian is not quite the divergence of the gradient, and knows of neither friction nor bodies. So the shared
// iteration finishes what it leaves, unless the solver is to run as published.
#include "sim/boundary/calibration.hpp"
#include "sim/compute/conjugate_gradient.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"
#include "sim/fluid/pressure/published_projection_kernels.hpp"

namespace wavetank {
namespace {

ProjectionLattice sum_projection_lattice(const SmoothingKernel& kernel) {
    ProjectionLattice lattice;
    float second_moment = 0;
    kernel.for_each_lattice_point(2, [&](Vec4 point) {
        const float squared = length_squared(point);
        if (squared == 0) return;
        const float weight = projection_weight(squared);
        lattice.weight += weight;
        lattice.diagonal += weight / squared;
        lattice.hidden_weight += point.y < 0 ? weight : 0;
        lattice.hidden_diagonal += point.y < 0 ? weight / squared : 0;
        second_moment += weight * square(point.y) / squared;
    });
    lattice.diagonal *= 2 / lattice.weight;
    lattice.hidden_diagonal *= 2 / lattice.weight;
    lattice.gradient_scale = lattice.weight / second_moment;
    lattice.deficit = static_cast<float>(lattice_deficit(kernel));
    return lattice;
}

class Projection final : public PressureSolver {
public:
    explicit Projection(Backend backend) : PressureSolver(backend), backend_(backend) {}

    float reach() const override { return ProjectionTuning::reach; }

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        resize_all(in.count(), inverse_weight_, source_, sink_, inverse_diagonal_, change_);
        const ProjectionStencil stencil{.pairs = in.pairs,
                                        .wall_density = in.walls.views().density,
                                        .lattice = sum_projection_lattice(in.pairs.kernel),
                                        .inverse_weight = inverse_weight_,
                                        .mobility = in.arrangement.mobility};
        if (in.scheme.has_published_solver()) return solve_as_published(in, stencil, velocity);
        for_each(backend_, in.count(), ProjectionWeights{.stencil = stencil, .inverse_weight = inverse_weight_});

        system.begin(in, PressureGoal::density, velocity, true);
        const PressureSystem::Passes passes = system.linear_passes(in);
        const PressureUpdate update = system.push(in, passes, velocity);
        for_each(backend_, in.count(),
                 ProjectionSource{.stencil = stencil,
                                  .update = update,
                                  .density = in.particles.density,
                                  .source = source_,
                                  .sink = sink_,
                                  .inverse_diagonal = inverse_diagonal_});
        const int iterations =
            add_pressure(in, stencil, update, ProjectionTuning::tolerance, in.scene.simulation.max_iterations / 2);
        return system.iterate(in, passes, velocity, iterations);
    }

private:
    Solution solve_as_published(const StepInput& in, const ProjectionStencil& stencil, View<const Vec4> velocity) {
        integrals_.resize(in.count());
        system.begin(in, PressureGoal::density, velocity, true);
        const PressureSystem::Passes passes = system.linear_passes(in);
        const PressureUpdate update = system.push(in, passes, velocity);
        const View<const Vec4> predicted = system.velocity(in);
        for_each(backend_, in.count(),
                 IntegrateProjectionWalls{.walls = in.walls.views(),
                                          .position = in.particles.now.position,
                                          .velocity = predicted,
                                          .integrals = integrals_});
        for_each(backend_, in.count(),
                 WeighWithWalls{.pairs = in.pairs,
                                .integrals = integrals_,
                                .inverse_weight = inverse_weight_,
                                .full_weight = stencil.lattice.weight});
        for_each(backend_, in.count(),
                 PublishedProjectionSource{.stencil = stencil,
                                           .integrals = integrals_,
                                           .velocity = predicted,
                                           .density = in.particles.density,
                                           .source = source_,
                                           .sink = sink_,
                                           .inverse_diagonal = inverse_diagonal_,
                                           .dt = in.dt});
        const int iterations = add_pressure(in, stencil, update, ProjectionTuning::published_tolerance,
                                            in.scene.simulation.max_iterations);
        return system.apply(in, passes, velocity, iterations);
    }

    /// Solves for what the trial pressure lacks, and returns the iterations that this took.
    int add_pressure(const StepInput& in, const ProjectionStencil& stencil, const PressureUpdate& update,
                     float tolerance, int max_iterations) {
        const auto laplacian = [&](View<const float> pressure, View<float> image, const int* skip) {
            for_each(backend_, in.count(),
                     ProjectionLaplacian{.stencil = stencil, .sink = sink_, .pressure = pressure, .image = image},
                     skip);
        };
        change_.zero();
        const CgStatus status = conjugate_gradient_.solve({.multiply = laplacian,
                                                           .source = source_,
                                                           .inverse_diagonal = inverse_diagonal_,
                                                           .tolerance = tolerance,
                                                           .max_iterations = max_iterations,
                                                           .history = system.history()},
                                                          change_);
        for_each(backend_, in.count(), AddPressure{.change = change_, .update = update});
        return status.iterations;
    }

    Backend backend_;
    Buffer<float> inverse_weight_{backend_};
    Buffer<float> source_{backend_};
    Buffer<float> sink_{backend_};
    Buffer<float> inverse_diagonal_{backend_};
    Buffer<WallIntegrals> integrals_{backend_};
    Buffer<float> change_{backend_};
    ConjugateGradient<float> conjugate_gradient_{backend_};
};

}  // namespace

std::unique_ptr<PressureSolver> make_projection(Backend backend) {
    return std::make_unique<Projection>(backend);
}

}  // namespace wavetank
