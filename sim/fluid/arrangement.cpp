#include "sim/fluid/arrangement.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/arrangement_kernels.hpp"
#include "sim/fluid/suction_kernels.hpp"

namespace wavetank {

void Arrangement::measure(const Particles& particles, const Pairs& pairs, const WallViews& walls, bool all_alike,
                          FloatSum* compression) {
    const Index count = particles.size();
    resize_all(count, mobility, gradient_sum, moment, stiffness);
    for_each(particles.backend(), count, FindMobilities{.matter = particles.now.matter, .mobility = mobility});
    reduce(particles.backend(), count,
           MeasureArrangement{.pairs = pairs,
                              .walls = walls,
                              .matter = particles.now.matter,
                              .density = particles.density,
                              .mobility = mobility,
                              .gradient_sum = gradient_sum,
                              .moment = moment,
                              .stiffness = stiffness,
                              .all_alike = all_alike},
           compression);
}

void Arrangement::find_sealed(const Particles& particles, const Pairs& pairs, const WallViews& walls,
                              View<const std::uint8_t> was_sealed) {
    sealed.resize(particles.size());
    for_each(particles.backend(), particles.size(),
             FindSealed{.pairs = pairs,
                        .matter = particles.now.matter,
                        .imbalance = {gradient_sum, walls.gradient},
                        .density = particles.density,
                        .wall_density = walls.density,
                        .was_sealed = was_sealed,
                        .sealed = sealed});
}

}  // namespace wavetank
