// The constants of solids that have a Young's modulus.
#pragma once

namespace wavetank {

struct BondTuning {
    /// In spacings, at rest. Nodes of a lattice are bonded along its axes, and across a diagonal only where nothing
    /// else holds them together.
    static constexpr float axis_reach = 1.05F;
    static constexpr float diagonal_reach = 1.8F;
    /// In spacings: a frozen particle is bonded to its first shell of neighbours. More would bridge gaps of liquid.
    static constexpr float frozen_reach = 1.5F;
    /// In spacings: a particle that freezes joins what is this near. A little less, so that rounding loses no bond.
    static constexpr float joining_reach = 1.45F;
    /// In spacings: it also sticks to a cold wall that is this near, as the first layer is and the second is not.
    static constexpr float sticking_reach = 0.9F;
    /// In square spacings: bonds that spread less than this along some direction cannot tell the strain along it.
    static constexpr float least_spread = 0.15F;
    /// In spacings: members of one piece that are this near at rest are held apart by their bonds, and never collide.
    static constexpr float never_collide = 2.5F;
};

struct RigidityTuning {
    /// In spacings: a pinned piece is rigid if, held out by one end, it would sag less than this under its weight.
    static constexpr float pinned_sag = 0.005F;
    /// The same for a loose piece, held by its middle. Nobody measures its bending against a clamp, so this is more.
    static constexpr float loose_sag = 0.02F;
    /// In Pa: a piece that is mostly frozen liquid is rigid from this modulus, however slender. Such a crust would
    /// break before it bent, and its irregular bonds make a poor beam.
    static constexpr float brittle_modulus = 1e7F;
    /// In one elastic piece, no modulus counts for more than this many times the least. The iterations grow with its
    /// root.
    static constexpr float most_contrast = 100;
    /// The rounds of impulses that hold a rigid piece off the walls; they start from those of the last step.
    static constexpr int contact_rounds = 40;
    /// In spacings a step: a round that changes no contact's speed by more is the last.
    static constexpr float settled_move = 1e-6F;
};

struct ElasticSolveTuning {
    /// Of gravity: the root mean square of the acceleration that the solve may leave unbalanced. What is left
    /// changes sign from particle to particle, so it bends the solid far less than this share.
    static constexpr float tolerance = 0.05F;
    /// Of the imbalance that it starts with: the most that it may leave, so that a faint swing is followed too.
    static constexpr float loosest_share = 0.1F;
    static constexpr int most_iterations = 2000;
    /// The square of the spacings that sound crosses in a step. Single precision cannot solve for more, so beyond this
    /// a solid turns softer.
    static constexpr float most_stiffness = 4e6F;
    /// Of a member's own stiffness: that of its contact with a wall. The contact's force is carried from step to step,
    /// so a resting solid does not sink in whatever this is.
    static constexpr float contact_stiffness = 2;
    /// Solves in one step, while contacts still open, close or begin to slide.
    static constexpr int contact_rounds = 4;
    /// In radians of a pinned piece's slowest swing: the longest step. Backward Euler lowers the frequency by a third
    /// of its square.
    static constexpr float swing_per_step = 0.15F;
};

}  // namespace wavetank
