#include "sim/fluid/pressure/actual_volumes.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/arrangement_kernels.hpp"
#include "sim/fluid/pressure/published_kernels.hpp"

namespace wavetank {

View<const float> ActualVolumes::measure(const StepInput& in) {
    const WallViews& walls = in.walls.views();
    resize_all(in.count(), swell_, stiffness_);
    for_each(in.backend(), in.count(),
             FindSwell{.density = in.particles.density, .wall_density = walls.density, .swell = swell_});
    for_each(in.backend(), in.count(),
             FindActualStiffness{.pairs = in.pairs,
                                 .swell = swell_,
                                 .mobility = in.arrangement.mobility,
                                 .wall_gradient = walls.gradient,
                                 .stiffness = stiffness_,
                                 .push = walls.push,
                                 .least_diagonal = StiffnessTuning::least_diagonal / square(in.particles.spacing)});
    return swell_;
}

PressureSystem::Passes ActualVolumes::passes(const StepInput& in, const PressureSystem& system) const {
    return {.accelerate =
                [this, &in, &system](View<const Vec4> unpushed, const PairField<Vec4>& velocity) {
                    for_each(in.backend(), in.count(),
                             ActualAcceleration{.pairs = in.pairs,
                                                .swell = swell_,
                                                .pressure = system.trial().view(),
                                                .mobility = in.arrangement.mobility,
                                                .wall_gradient = in.walls.views().gradient,
                                                .unpushed = unpushed,
                                                .velocity = velocity,
                                                .push = in.walls.views().push,
                                                .dt = in.dt},
                             system.skip());
                },
            .relax =
                [this, &in, &system](const PressureUpdate& update, Residual* residual) {
                    reduce(in.backend(), in.count(),
                           RelaxActualPressure{.update = update, .swell = swell_, .stiffness = stiffness_}, residual,
                           system.skip());
                }};
}

}  // namespace wavetank
