#include "sim/fluid/viscosity.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/viscosity_kernels.hpp"

namespace wavetank {
namespace {

/// Of the residual, relative to the source. More leaves the smooth part of the flow too thin.
constexpr float viscous_tolerance = 1e-2F;
/// In a plug the source is mostly noise times a huge viscosity, so the tolerance falls with that, down to this.
constexpr float finest_viscous_tolerance = 1e-5F;
constexpr int most_viscous_iterations = 200;

void sum_drag(const StepInput& in, const WallDrag& drag, View<const Vec4> change, View<const Vec4> since,
              const int* skip) {
    if (!in.walls.any_yields()) return;
    const MarkedItems marks = in.walls.yielding();
    const DragOnBodies source{.drag = drag,
                              .position = in.particles.now.position,
                              .volume = in.particles.now.volume,
                              .change = {change, in.count()},
                              .since = since,
                              .sums = in.coupling.scratch_loads(in)};
    for_each(in.backend(), marks.calls(in.backend()), SumOnBodies<DragOnBodies>{marks, source}, skip);
}

}  // namespace

void ImplicitViscosity::find_source(const StepInput& in, const ViscousOperator& viscous, const WallDrag& drag,
                                    View<const Vec4> velocity) {
    const WallViews& walls = in.walls.views();
    for_each(in.backend(), in.count(),
             AddLastPressure{.pairs = in.pairs,
                             .wall_gradient = walls.gradient,
                             .pressure = in.particles.now.pressure,
                             .mobility = in.arrangement.mobility,
                             .velocity = velocity,
                             .pressed = pressed_,
                             .dt = in.dt,
                             .own_share = in.walls.unknowns() != nullptr ? 0.5F : 1});
    for_each(in.backend(), in.count(),
             ViscousSource{.viscous = viscous,
                           .drag = drag,
                           .mobility = in.arrangement.mobility,
                           .velocity = pressed_,
                           .source = source_,
                           .inverse_diagonal = inverse_diagonal_});
    sum_drag(in, drag, pressed_, in.particles.now.velocity, nullptr);
    for_each(in.backend(), in.walls.body_count(),
             BodyViscousSource{.bodies = walls.bodies,
                               .inertias = in.coupling.inertias(),
                               .loads = in.coupling.scratch_loads(in),
                               .source = source_,
                               .inverse_diagonal = inverse_diagonal_,
                               .particles = in.count(),
                               .unit_volume = walls.unit_volume()});
}

void ImplicitViscosity::apply(const StepInput& in, const ViscousOperator& viscous, const WallDrag& drag,
                              View<Vec4> velocity) {
    pressed_.resize(in.count());
    resize_all(in.count() + 2 * in.walls.body_count(), source_, change_, inverse_diagonal_);
    find_source(in, viscous, drag, velocity);
    const auto multiply = [&](View<const Vec4> change, View<Vec4> image, const int* skip) {
        const ViscousUnknowns unknowns{change, in.count()};
        for_each(in.backend(), in.count(),
                 ViscousMatrix{.viscous = viscous,
                               .drag = drag,
                               .rest_density = in.particles.now.matter.rest_density,
                               .change = unknowns,
                               .image = image},
                 skip);
        if (!in.walls.any_yields()) return;
        sum_drag(in, drag, change, {}, skip);
        for_each(in.backend(), in.walls.body_count(),
                 BodyViscousMatrix{.inertias = in.coupling.inertias(),
                                   .loads = in.coupling.scratch_loads(in),
                                   .change = unknowns,
                                   .image = image,
                                   .unit_volume = in.walls.views().unit_volume()},
                 skip);
    };
    change_.zero();
    conjugate_gradient_.solve(
        {.multiply = multiply,
         .source = source_,
         .inverse_diagonal = inverse_diagonal_,
         .tolerance = max(viscous_tolerance / max(viscous.stiffest_diffusion, 1.0F), finest_viscous_tolerance),
         .max_iterations = most_viscous_iterations},
        change_);
    for_each(in.backend(), in.count(),
             ApplyViscosity{.drag = drag,
                            .position = in.particles.now.position,
                            .mobility = in.arrangement.mobility,
                            .pressed = pressed_,
                            .change = {change_, in.count()},
                            .velocity = velocity});
}

}  // namespace wavetank
