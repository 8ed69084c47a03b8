#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/fluid/mechanical_pressure.hpp"
#include "sim/particles/census.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// Fluid that has left through a periodic side comes back through the other. A solid would be torn apart.
struct WrapPositions {
    Period period;
    View<Vec4> position;
    MatterViews matter;

    WT_KERNEL void operator()(Index i) const {
        if (matter[i].is_fluid()) position[i] = period.wrapped(position[i]);
    }
};
WT_FOR_EACH(WrapPositions);

struct TakeCensus {
    static constexpr bool hot = true;
    using Result = Census;
    ParticleViews particles;
    View<const float> tension;
    View<const std::uint8_t> sealed;
    Vec4 gravity;
    float unit_volume;

    WT_KERNEL Census operator()(Index i) const {
        const Vec4 position = particles.position[i];
        const MatterRef matter = particles.matter[i];
        Census census;
        if (particles.is_removed(i)) return census;
        census.bounds = {xyz(position), xyz(position)};
        census.speed_squared = length_squared(particles.velocity[i]);
        census.coldest = census.hottest = matter.temperature;
        census.lightest = census.heaviest = matter.rest_density;
        (matter.is_fluid() ? census.fluid : census.solid) = 1;
        const float mass = matter.is_fluid() ? particles.mass(i) * unit_volume : 0;
        census.sums = {.kinetic_energy = 0.5F * mass * census.speed_squared,
                       .potential_energy = -mass * dot(gravity, position),
                       .pressure_per_density = fabsf(particles.pressure[i]) / matter.rest_density,
                       .speed_to_the_eighth = square(square(census.speed_squared))};
        census.tension_per_density = tension[i] / matter.rest_density;
        census.aired = sealed[i] == 0 ? 1 : 0;
        census.of_odd_volume = particles.volume[i] != 1 ? 1 : 0;
        return census;
    }
};
WT_REDUCE(TakeCensus);

/// Karrer eq. 3.10, on volumes: the masses follow.
struct MatchRestDensity {
    ParticleViews particles;
    View<const float> density;
    View<const float> wall_density;

    WT_KERNEL void operator()(Index i) const {
        // A lone particle would need three times its mass; the bounds keep the solvers' steps safe.
        float& volume = particles.volume[i];
        if (particles.matter[i].is_fluid()) volume = clamp(volume / (density[i] + wall_density[i]), 0.5F, 2.0F);
    }
};
WT_FOR_EACH(MatchRestDensity);

struct WriteDrawParticles {
    MechanicalPressure pressure;
    View<const Vec4> position;
    View<const Vec4> velocity;
    View<const Vec4> travel;
    View<const Vec4> kick;
    MatterViews matter;
    View<const float> density;
    View<const float> wall_density;
    float rewind;  ///< the part of the last step to take back
    DrawParticle* target;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 x = position[i] - rewind * travel[i];
        const Vec4 v = velocity[i] - rewind * kick[i];
        const MatterRef own = matter[i];
        target[i] = {x[0],
                     x[1],
                     x[2],
                     own.id,
                     v[0],
                     v[1],
                     v[2],
                     own.color,
                     own.rest_density * (density[i] + wall_density[i]),
                     pressure(i),
                     own.temperature,
                     static_cast<float>(own.kind)};
    }
};
WT_FOR_EACH(WriteDrawParticles);

/// Sums of V W times each quantity.
struct FieldSample {
    Vec4 velocity;
    float pressure = 0;
    float density = 0;       ///< of the rest densities, which is the SPH density there
    float fluid_weight = 0;  ///< the sum of the weights over the fluid, as are those above
    float temperature = 0;
    float weight = 0;  ///< over all particles, as is the temperature
};

struct SampleFields {
    MechanicalPressure pressure;
    View<const Vec4> velocity;
    MatterViews matter;
    View<const Vec4> points;
    View<FieldSample> samples;

    WT_KERNEL void operator()(Index k) const {
        const Pairs& pairs = pressure.pairs;
        FieldSample sum{};
        pairs.grid.for_each_candidate(points[k], [&](Index j) {
            const float weight =
                pairs.volume[j] *
                pairs.kernel.spline(length(pairs.between(pairs.position[j], points[k])) * pairs.kernel.inverse_spacing);
            sum.temperature += weight * matter[j].temperature;
            sum.weight += weight;
            if (weight == 0 || !matter[j].is_fluid()) return;
            sum.velocity += weight * velocity[j];
            sum.density += weight * matter[j].rest_density;
            sum.fluid_weight += weight;
            sum.pressure += weight * pressure(j);
        });
        samples[k] = sum;
    }
};
WT_FOR_EACH(SampleFields);

}  // namespace wavetank
