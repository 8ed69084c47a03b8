#include "sim/fluid/rheology.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {

Rheology::Outcome Rheology::apply(const StepInput& in, const Census& census, View<float> viscosity) {
    const bool follows_shear = std::ranges::any_of(in.substances.rows(), ViscosityLaw::follows_shear);
    const bool is_plain =
        census.coldest == RheologyTuning::room && census.hottest == RheologyTuning::room && !follows_shear;
    if (is_plain || census.fluid == 0) return {in.substances.highest_viscosity(), true, false};
    reduce(in.backend(), in.count(),
           FollowViscosityLaw{.pairs = in.pairs,
                              .walls = in.walls.views(),
                              .matter = in.particles.now.matter,
                              .substances = in.substances.view(),
                              .velocity = in.particles.now.velocity,
                              .viscosity = viscosity},
           highest_.data());
    return {max(highest_.get(0).kinematic, in.substances.highest_viscosity()), false, follows_shear};
}

}  // namespace wavetank
