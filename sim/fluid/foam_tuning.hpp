// The constants of foam, which set its look and nothing else. Speeds are in unit speeds: the root of gravity times the
// spacing.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

/// 0 up to `from`, 1 beyond `to`, and linear between: the clamping function of Ihmsen et al. 2012.
WT_KERNEL float ramp(float value, float from, float to) {
    return clamp((value - from) / (to - from), 0.0F, 1.0F);
}

/// Lowering either end of a ramp gives more foam.
struct FoamTuning {
    /// Flecks move in every step. Looking at the fluid costs far more, and in this many steps it moves about a spacing.
    static constexpr int steps_per_look = 3;
    /// Of one particle at full potential, in the time that the unit speed takes for one spacing.
    static constexpr float births_per_unit_time = 4;
    /// Of the budget: births thin out everywhere over this last part, rather than stop in one part of the fluid.
    static constexpr float thinning_share = 0.3F;

    /// Of the speed squared: slow water makes no foam.
    WT_KERNEL static float energy(float speed_squared) { return ramp(speed_squared, 2, 20); }
    /// Of the summed speed at which neighbours close in, and the greatest exposure among them: only a collision that
    /// has air beside it traps any.
    WT_KERNEL static float trapped_air(float collision, float exposure) {
        return ramp(collision, 7, 22) * ramp(exposure, 0.6F, 1);
    }
    /// Of the summed turn of the normal towards convex neighbours, and the particle's own exposure.
    WT_KERNEL static float crest(float curvature, float exposure) {
        return ramp(curvature, 1.2F, 4) * ramp(exposure, 0.4F, 0.9F);
    }
    /// Of a particle's Reynolds number: honey does not foam.
    WT_KERNEL static float thinness(float reynolds) { return ramp(reynolds, 8, 20); }
    /// A crest counts if the cosine between its velocity and its normal is this or more, so a falling one does not.
    static constexpr float advancing_cosine = 0.6F;
    /// What a crest gives, beside trapped air's 1.
    static constexpr float crest_weight = 0.5F;

    /// New flecks fill a ball of this many spacings, but only this share of the way to the nearest wall.
    static constexpr float birth_radius = 0.6F;
    static constexpr float birth_wall_share = 0.9F;
    /// The speed at which those at the ball's edge leave their parent.
    static constexpr float scatter_speed = 0.6F;
    /// In seconds: a fleck lives for the shortest life and up to the extra more, and fades at the end.
    static constexpr float shortest_life = 2;
    static constexpr float extra_life = 3;
    static constexpr float fading_time = 1.5F;

    /// A fleck with fewer fluid neighbours is spray, and one with more is a bubble.
    static constexpr float spray_neighbours = 6;
    static constexpr float bubble_neighbours = 20;
    /// A wall takes the place of neighbours, but is not air: the count grows by this many times the walls' density,
    /// up to the density that a corner has.
    static constexpr float neighbours_per_wall_density = 4;
    static constexpr float most_wall_density = 0.4F;
    /// Bubbles rise through the water at the slowest speed and up to the extra more.
    static constexpr float slowest_rise = 0.3F;
    static constexpr float extra_rise = 0.6F;
    /// The share of the way to that velocity that a bubble covers with each look.
    static constexpr float bubble_drag = 0.7F;
    /// In spacings: how near a fleck comes to a wall. Nearer, and its sprite would sink into it.
    static constexpr float wall_clearance = 0.15F;
};

}  // namespace wavetank
