#include "sim/fluid/arrangement.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/fluid/arrangement_kernels.hpp"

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

}  // namespace wavetank
