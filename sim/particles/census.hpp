#pragma once

#include "sim/compute/pose.hpp"

namespace wavetank {

/// Sums over the fluid. They choose the next step, so a state holds them.
struct FlowSums {
    float kinetic_energy = 0;
    float potential_energy = 0;
    float pressure_per_density = 0;
    float speed_to_the_eighth = 0;  ///< ruled by the fastest few particles
};

/// Totals over the particles that remain.
struct Census {
    Bounds bounds;
    FlowSums sums;
    float speed_squared = 0;
    float tension_per_density = 0;  ///< the greatest
    float coldest = 1e30F;
    float hottest = -1e30F;
    float lightest = 1e30F;  ///< rest density
    float heaviest = 0;
    Index fluid = 0;
    Index solid = 0;
    Index of_odd_volume = 0;  ///< whose volume is not the unit
    Index aired = 0;          ///< that air reaches, or that are solid

    WT_KERNEL void operator+=(const Census& other) {
        bounds.include(other.bounds);
        sums.kinetic_energy += other.sums.kinetic_energy;
        sums.potential_energy += other.sums.potential_energy;
        sums.pressure_per_density += other.sums.pressure_per_density;
        sums.speed_to_the_eighth += other.sums.speed_to_the_eighth;
        speed_squared = max(speed_squared, other.speed_squared);
        tension_per_density = max(tension_per_density, other.tension_per_density);
        coldest = min(coldest, other.coldest);
        hottest = max(hottest, other.hottest);
        lightest = min(lightest, other.lightest);
        heaviest = max(heaviest, other.heaviest);
        fluid += other.fluid;
        solid += other.solid;
        aired += other.aired;
        of_odd_volume += other.of_odd_volume;
    }
};

}  // namespace wavetank
