// Inlets and outlets hold the fluid in them to a given velocity. For one step it is pinned, so the pressure solve takes
// it as a moving wall, and finds the pressure that makes the other water give way.
#pragma once

#include "sim/compute/pairs.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

struct HeldTuning {
    /// Per step: how fast a held particle's pressure follows its neighbours'. They answer with the opposite change, so
    /// from a half on it would swing.
    static constexpr float pressure_rate = 0.2F;
    /// What a held neighbour counts for beside a free one. It carries the pressure to those that have no free one.
    static constexpr float weight_of_held = 0.05F;
};

WT_KERNEL bool is_held(const MatterRef& matter) {
    return matter.is_fluid() && (matter.flags & Matter::pinned) != 0;
}

WT_KERNEL void hold_particle(const ParticleViews& particles, Index i, Vec4 velocity) {
    particles.matter[i].flags |= Matter::pinned;
    particles.velocity[i] = velocity;
}

/// The solve leaves a held particle's pressure as it finds it. This takes it from the water around (Adami et al. 2012):
///   p_i = sum_j W_ij (p_j + rho g . r_ij) / sum_j W_ij
struct ExtendPressure {
    Pairs pairs;
    ParticleViews particles;
    View<float> guess;
    Vec4 gravity;

    WT_KERNEL void operator()(Index i) const {
        if (!is_held(particles.matter[i])) return;
        const Vec4 weight_per_volume = particles.matter[i].rest_density * gravity;
        float sum = 0;
        float weights = 0;
        pairs.each(i, [&](const Pair& pair) {
            const float weight = pair.weight() * (is_held(particles.matter[pair.j]) ? HeldTuning::weight_of_held : 1);
            const float pressure = particles.pressure[pair.j];
            sum += pressure > 0 ? weight * (pressure + dot(weight_per_volume, pair.offset)) : 0;
            weights += weight;
        });
        const float around = weights > 0 ? max(sum / weights, 0.0F) : 0;
        guess[i] += HeldTuning::pressure_rate * (around - guess[i]);
    }
};
WT_FOR_EACH(ExtendPressure);

/// Undoes what the forces did to held particles.
struct KeepHeld {
    ParticleViews particles;
    View<Vec4> velocity;

    WT_KERNEL void operator()(Index i) const {
        if (is_held(particles.matter[i])) velocity[i] = particles.velocity[i];
    }
};
WT_FOR_EACH(KeepHeld);

struct ReleaseHeld {
    MatterViews matter;

    WT_KERNEL void operator()(Index i) const {
        if (is_held(matter[i])) matter[i].flags &= static_cast<std::uint8_t>(~Matter::pinned);
    }
};
WT_FOR_EACH(ReleaseHeld);

}  // namespace wavetank
