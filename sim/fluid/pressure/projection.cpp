// `projection`: one Poisson equation for the pressure, solved by conjugate gradients (Chang et al. 2020, section 5.2).
#include "sim/boundary/calibration.hpp"
#include "sim/compute/conjugate_gradient.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"
#include "sim/fluid/pressure/projection_kernels.hpp"

namespace wavetank {
namespace {

ProjectionLattice sum_projection_lattice() {
    ProjectionLattice lattice;
    float second_moment = 0;
    for (int x = -2; x <= 2; ++x) {
        for (int y = -2; y <= 2; ++y) {
            for (int z = -2; z <= 2; ++z) {
                if (x == 0 && y == 0 && z == 0) continue;
                const float r = std::sqrt(static_cast<float>(x * x + y * y + z * z));
                const float weight = projection_weight(r);
                lattice.weight += weight;
                lattice.diagonal += weight / (r * r);
                lattice.hidden_weight += y < 0 ? weight : 0;
                lattice.hidden_diagonal += y < 0 ? weight / (r * r) : 0;
                second_moment += weight * static_cast<float>(y * y) / (r * r);
            }
        }
    }
    lattice.diagonal *= 2 / lattice.weight;
    lattice.hidden_diagonal *= 2 / lattice.weight;
    lattice.gradient_scale = lattice.weight / second_moment;
    lattice.deficit = static_cast<float>(lattice_deficit());
    return lattice;
}

class Projection final : public PressureSolver {
public:
    explicit Projection(Backend backend)
        : PressureSolver(backend),
          inverse_weight_(backend),
          source_(backend),
          sink_(backend),
          inverse_diagonal_(backend),
          pressure_(backend),
          change_(backend),
          total_(backend),
          relief_(backend),
          packed_(backend),
          projected_(backend),
          check_(backend, 1),
          conjugate_gradient_(backend) {}

    float reach() const override { return projection_reach; }

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        const Particles::Carried& now = in.particles.now;
        for (Buffer<float>* buffer :
             {&inverse_weight_, &source_, &sink_, &inverse_diagonal_, &pressure_, &change_, &total_})
            buffer->resize(in.count());
        const ProjectionStencil stencil{in.pairs, in.walls.views(), lattice_, inverse_weight_, in.arrangement.mobility};
        const PairField<Vec4> projected = projected_.field(in.pairs);
        for_each(in.backend(), in.count(), ProjectionWeights{stencil, inverse_weight_});
        // Carrying over much more than half of the pressure makes it ring.
        for_each(
            in.backend(), in.count(),
            ScalePressure{in.pressures.guess, pressure_, 0.5F * static_cast<float>(in.scene.simulation.warm_start)});
        reduce(in.backend(), in.count(), ProjectVelocity{stencil, pressure_, velocity, projected, in.dt},
               check_.data());
        relief_.resize(in.walls.any_yields() ? in.count() : 0);
        relief_.zero();
        if (in.walls.any_yields()) system.yield_to(in, pressure_, relief_, relief_, nullptr);
        for_each(in.backend(), in.count(),
                 ProjectionSource{stencil, now.matter, in.particles.density,
                                  system.hold_at_barriers(in, projected).view(), pressure_, in.pressures.guess, relief_,
                                  source_, sink_, inverse_diagonal_, in.drift_limit, in.dt});

        packed_.resize(in.count());
        const auto laplacian = [&](View<const float> pressure, View<float> image, const int* skip) {
            for_each(in.backend(), in.count(),
                     PackPressure{pressure, inverse_weight_, in.arrangement.mobility, packed_}, skip);
            for_each(in.backend(), in.count(), ProjectionLaplacian{stencil, sink_, packed_, image}, skip);
        };
        // A step's divergence is a compression of a few in a thousand, so this leaves about the tolerance.
        const float tolerance = min(300 * static_cast<float>(in.scene.simulation.tolerance), 0.1F);
        change_.zero();
        const CgStatus status = conjugate_gradient_.solve(
            {laplacian, source_, inverse_diagonal_, tolerance, in.scene.simulation.max_iterations, system.history()},
            change_);

        for_each(in.backend(), in.count(),
                 TotalPressure{in.arrangement.stiffness, in.walls.views().density, now.matter, in.particles.density,
                               change_, pressure_, total_, in.drift_limit, in.dt});
        reduce(in.backend(), in.count(), ProjectVelocity{stencil, total_, velocity, projected, in.dt}, check_.data());
        const Residual check = check_.get(0);
        return {projected.view(),
                projected.view(),
                total_,
                {status.iterations, check.is_finite() ? std::sqrt(check.speed_squared) : INFINITY}};
    }

    void accept(const StepInput& in) override { in.pressures.guess.swap(pressure_); }

private:
    ProjectionLattice lattice_ = sum_projection_lattice();
    Buffer<float> inverse_weight_;
    Buffer<float> source_;
    Buffer<float> sink_;
    Buffer<float> inverse_diagonal_;
    Buffer<float> pressure_;
    Buffer<float> change_;
    Buffer<float> total_;
    Buffer<float> relief_;
    Buffer<Vec4> packed_;
    PairBuffer<Vec4> projected_;
    Buffer<Residual> check_;
    ConjugateGradient<float> conjugate_gradient_;
};

}  // namespace

std::unique_ptr<PressureSolver> make_projection(Backend backend) {
    return std::make_unique<Projection>(backend);
}

}  // namespace wavetank
