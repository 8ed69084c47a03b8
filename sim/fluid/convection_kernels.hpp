// Warm liquid rises. As Boussinesq did, only its weight follows the density, and its inertia and volume do not:
//
//     a_i = g (d_i - the mean of d),        d = density(T) / density(20 degrees) - 1
//
// Without the mean, a liquid that is warm all through would fall more slowly than a cold one.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/particles/enthalpy.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

struct ExpansionLaw {
    /// In degrees Celsius: where a material's `density` and `thermal_expansion` hold.
    static constexpr float room = 20;
    /// Water's density falls with this power of the distance from its maximum (Gebhart and Mollendorf 1977).
    static constexpr float anomaly_power = 1.895F;
    /// A flame heats a liquid far past where it would have boiled. The law stops at this share of the density.
    static constexpr float most_change = 0.3F;

    WT_KERNEL static float excess_density(const Substance& substance, float temperature) {
        float warming = temperature - room;
        if (substance.densest_at != Substance::expands_evenly) {
            const float to_room = room - substance.densest_at;
            warming = to_room / anomaly_power *
                      (powf(fabsf(temperature - substance.densest_at) / to_room, anomaly_power) - 1);
        }
        return clamp(-substance.thermal_expansion * warming, -most_change, most_change);
    }
};

struct ExcessWeight {
    float weight = 0;
    float mass = 0;

    WT_KERNEL void operator+=(const ExcessWeight& other) {
        weight += other.weight;
        mass += other.mass;
    }
};

struct WeighLiquid {
    using Result = ExcessWeight;
    Pairs pairs;
    View<const WallTerm> wall_terms;
    ParticleViews particles;
    View<const Substance> substances;
    View<float> excess;

    WT_KERNEL Result operator()(Index i) const {
        const MatterRef matter = particles.matter[i];
        if (!matter.is_fluid()) return {};
        const Substance& substance = substances[matter.substance];
        excess[i] = ExpansionLaw::excess_density(substance, matter.temperature);
        // Beside a wall or a solid, the frozen part of slush is a crust on that, and does not float away.
        if ((matter.flags & slush_flag) != 0 && touches_solid(i))
            excess[i] += substance.liquid.density / matter.rest_density - 1;
        return {particles.mass(i) * excess[i], particles.mass(i)};
    }

private:
    WT_KERNEL bool touches_solid(Index i) const {
        bool touches = wall_terms[i].nearest_body >= 0;
        pairs.each(i, [&](const Pair& pair) { touches = touches || !particles.matter[pair.j].is_fluid(); });
        return touches;
    }
};
WT_REDUCE(WeighLiquid);

struct LiftWarmLiquid {
    MatterViews matter;
    View<const float> excess;
    const ExcessWeight* total;
    View<Vec4> velocity;
    Vec4 fall;  ///< gravity times the step

    WT_KERNEL void operator()(Index i) const {
        if (matter[i].is_fluid()) velocity[i] += (excess[i] - total->weight / total->mass) * fall;
    }
};
WT_FOR_EACH(LiftWarmLiquid);

}  // namespace wavetank
