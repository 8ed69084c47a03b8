#include "sim/fluid/convection.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {

void Convection::apply(const StepInput& in, const Census& census, View<Vec4> velocity) {
    const Vec4 fall = in.dt * xyz(in.scene.simulation.gravity);
    // Slush lies at its melting point, and may be all that there is.
    const bool may_be_slush =
        census.lightest < census.heaviest && std::ranges::any_of(in.substances.rows(), [&](const Substance& row) {
            return census.coldest == row.melting_point;
        });
    if (census.fluid == 0 || length(fall) == 0 || (census.hottest == census.coldest && !may_be_slush)) return;
    excess_.resize(in.count());
    reduce(in.backend(), in.count(),
           WeighLiquid{.pairs = in.pairs,
                       .wall_terms = in.walls.views().terms,
                       .particles = in.particles.now.views(),
                       .substances = in.substances.view(),
                       .excess = excess_},
           total_.data());
    for_each(in.backend(), in.count(),
             LiftWarmLiquid{.matter = in.particles.now.matter,
                            .excess = excess_,
                            .total = total_.data(),
                            .velocity = velocity,
                            .fall = fall});
}

}  // namespace wavetank
