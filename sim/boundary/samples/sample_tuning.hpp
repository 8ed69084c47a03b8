// The constants of the sampled walls. Lengths are in spacings.
#pragma once

namespace wavetank {

struct SampleTuning {
    /// Between samples. It gives about three to the square spacing; with fewer a particle feels the wall as bumps.
    static constexpr float disk_radius = 0.45F;
    /// A mirrored wall doubles its samples' unevenness with their force, so they stand this many times closer.
    static constexpr float mirrored_closeness = 1.3F;
    /// Of Shao's second layer, which a particle barely reaches, so that it may be coarse.
    static constexpr float inner_disk_radius = 0.8F;
    /// Of Karrer eq. 4.6. More only take longer.
    static constexpr int volume_rounds = 8;
    /// Of its depth: a sample nearer than this to another face is moved back from it, and nearer than the second is
    /// dropped. Left in place, either would make a ridge along a convex edge.
    static constexpr float moved_within = 0.9F;
    static constexpr float dropped_within = 0.6F;
    /// No sample lies deeper behind its surface.
    static constexpr float deepest = 2;
};

/// For `pressure`.
struct SamplePressureTuning {
    /// Band et al. 2018, eq. 12.
    static constexpr float published_gamma = 0.7F;
    /// Of the fluid's relaxation. Momentum needs room under the stability limit, which the paper's already touches.
    static constexpr float accelerated_share = 0.6F;
    /// Over the square spacing. A sample at the rim of the fluid has next to no diagonal, and would get any pressure.
    static constexpr float least_diagonal = 0.05F;
    /// Of the fluid at a flat wall's sample: what one in a corner counts on at least. With less it would push on the
    /// first particle that it sees.
    static constexpr float least_fluid = 0.2F;
    /// Of the rest density: a sample that lacks less fluid than this holds what it has. About as much as the particles'
    /// places change it from one sample to the next; with none, samples would switch on and off.
    static constexpr float holding_gap = 0.03F;
    /// Of the rest density. Keeps the mean pressure around a dry sample finite.
    static constexpr float trace_of_fluid = 1e-6F;
};

/// For `corrected`.
struct VirtualParticleTuning {
    /// Beyond a particle's resting distance. Looking further than Shao eq. 11 finds a wall before the step that would
    /// reach it.
    static constexpr float look_ahead = 0.5F;
    /// Of the angle between a sample's normal and the way to the particle. One that is more to the side belongs to
    /// another face of a convex edge, and its plane would stand out into the fluid.
    static constexpr float least_facing_cosine = 0.7F;
    /// Samples whose normals agree this well make one plane. With less, a corner would be rounded off.
    static constexpr float same_plane_cosine = 0.8F;
};

}  // namespace wavetank
