#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"
#include "sim/compute/random.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// Lengths are in spacings.
struct CarryTuning {
    /// The furthest that a particle moves in a round. Further, and the pairs that the solve saw would no longer hold.
    static constexpr float longest_move = 0.25F;
    /// Of the distance at which the method holds the water: no particle is left nearer to a wall, nor than the second.
    static constexpr float fence_share = 0.8F;
    static constexpr float least_fence = 0.45F;
    /// Of the rest density: the most compression that a round undoes.
    static constexpr float most_undone = 0.06F;
    /// The mean compression at which the water is at home. A step undoes that much with a speed that does not show.
    static constexpr float settled = 3e-4F;
    /// Compression that is still above this when they end has nowhere to go.
    static constexpr float trapped = 0.01F;
    /// The rounds go on for as long as this many leave less than that share of the compression.
    static constexpr int rounds_per_look = 15;
    static constexpr float progress = 0.9F;
    /// How far the water sinks in a round to follow walls that have receded, and in all per spacing that they have.
    static constexpr float sinking = 0.15F;
    static constexpr float sinking_per_recession = 3;
};

/// The velocity that makes the fluid sink by `drop`.
struct WishedMove {
    MatterViews matter;
    View<Vec4> velocity;
    Vec4 drop;
    float dt;

    WT_KERNEL void operator()(Index i) const { velocity[i] = matter[i].is_fluid() ? drop / dt : Vec4(); }
};
WT_FOR_EACH(WishedMove);

/// Moves the fluid as the solve found, and changes no velocity.
struct CarryParticles {
    ParticleViews particles;
    WallViews walls;
    View<const Vec4> velocity;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        if (!particles.matter[i].is_fluid()) return;
        const float longest = CarryTuning::longest_move * walls.spacing;
        Vec4 move = xyz(dt * velocity[i]);
        const Barriers& fences = walls.barriers[i];
        const auto keep_out = [&] {
            for (int k = 0; k < fences.count; ++k) {
                const Barrier& plane = fences.planes[k];
                move += max(min(-plane.gap, 0.5F * longest) - dot(move, plane.normal), 0.0F) * plane.normal;
            }
        };
        keep_out();
        move = min(length(move), longest) * normalized(move);
        keep_out();
        // In 2D, water under pressure would buckle out of its plane at the least rounding error.
        particles.position[i] += walls.kernel.axes() * move;
    }
};
WT_FOR_EACH(CarryParticles);

/// Marks a random share of the fluid for removal.
struct ThinOutFluid {
    ParticleViews particles;
    float share;
    std::uint32_t seed;

    WT_KERNEL void operator()(Index i) const {
        if (particles.matter[i].is_fluid() && random_unit(seed, particles.matter[i].id, 0) < share) particles.remove(i);
    }
};
WT_FOR_EACH(ThinOutFluid);

}  // namespace wavetank
