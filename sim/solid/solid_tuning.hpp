// The constants of soft solids and cloth. Equation numbers are those of Shao et al. 2015.
#pragma once

#include <cmath>

namespace wavetank {

struct ElasticTuning {
    static constexpr float standard_gravity = 9.81F;
    /// In m/s. A `stiffness` of 1 pulls a node to its goal at the angular frequency of this over the spacing, so the
    /// speed of sound in the solid depends neither on the spacing nor on the step.
    static constexpr float firmest_speed = 16;
    /// Per second: how fast a `damping` of 1 stills all but a piece's rigid motion.
    static constexpr float fastest_damping = 400;
    /// Stiffness times dt squared. The iterations grow with its root, so beyond this a solid turns softer instead.
    static constexpr float most_stiffness_per_step = 250;
    /// Of the error, when the iteration stops. A step starts from the pull of the one before, which is stable if less
    /// than a seventh remains.
    static constexpr float remaining_error = 0.13F;
    /// In spacings: how near a node comes to a wall. That is where fluid rests, so none gets in between.
    static constexpr float wall_clearance = 0.5F;
};

struct HandTuning {
    /// In cells, around the point held. A smaller hand would pull single nodes out of the surface.
    static constexpr float radius = 2;
    /// About how many nodes lie within that radius of a point on a surface; they share the solid's weight.
    static constexpr float nodes_held = 14;
    /// In spacings: how far a solid's weight under standard gravity stretches the spring. Less makes it stiffer.
    static constexpr float sag = 0.75F;
    /// In spacings per radian of the spring's swing: its top speed, so that a far target does not tear the solid.
    static constexpr float top_speed = 6;

    /// The angle through which the spring swings in a step.
    static float swing_in(float dt, float spacing) {
        return dt * std::sqrt(ElasticTuning::standard_gravity / (sag * spacing));
    }
};

struct ContactTuning {
    /// In spacings: where fluid stops before a node. The paper's r0 is a whole spacing, which is where fluid rests; a
    /// little less leaves resting fluid to the pressure solver.
    static constexpr float fluid_reach = 0.9F;
    /// In spacings: where fluid stops before a cloth's triangle. Fluid that rests in the hollow between four nodes is
    /// this far from their plane.
    static constexpr float triangle_reach = 0.7F;
    /// Coulomb's coefficient between two solids.
    static constexpr float solid_friction = 0.4F;
    /// In cells: nodes of one piece that are this near at rest are held apart by their regions, and never collide.
    static constexpr float bonded_cells = 2;
    /// A step undoes this share of an overlap (eq. 12), and at most this many spacings. More would push particles
    /// into their other neighbours faster than the pressure can answer.
    static constexpr float easing_share = 0.25F;
    static constexpr float longest_easing = 0.05F;
    /// In spacings: a square whose diagonal is longer can be crossed out of reach of its corners' pairs.
    static constexpr float stretched_diagonal = 2.2F;
};

struct StretchTuning {
    /// In spacings: an exposed edge resists much harder beyond this. Longer edges let other solids pass between nodes.
    static constexpr float longest_edge = 1.3F;
    /// Of an edge's excess length, for each square at the edge. All edges of a node pull at once, so more overshoots.
    static constexpr float share = 0.12F;
    /// Per second: how fast an overlong edge shortens. As a share per step, short steps would throw the sheet about.
    static constexpr float recovery = 400;
    /// In unit volumes: the most that a node of stretched cloth stands for. More would make it too light to solve for.
    static constexpr float largest_cloth_volume = 3;
};

struct SealTuning {
    /// In spacings: how far from a triangle fluid is put back. Nodes keep half a spacing from rigid walls, so this
    /// cannot push fluid into one.
    static constexpr float clearance = 0.2F;
    /// Of the clearance: a particle that lacks less is left alone, or resting fluid would be moved in every step.
    static constexpr float least_depth = 0.1F;
    /// In spacings a step: a faster particle may meet nodes that are not among its pairs, and searches its whole path.
    static constexpr float fast_travel = 0.7F;
    /// The most points along such a path that are searched around, which bounds the time for a runaway particle.
    static constexpr float most_strides = 50;
    /// In spacings: how far corners are looked for near a stretched square. The grid's search reaches no further.
    static constexpr float stretched_reach = 4;
    /// In barycentric coordinates: how far neighbouring triangles overlap, so that no path slips along their seam.
    static constexpr float seam_overlap = 0.03F;
    /// Each pass resolves one hit. The first passes also restore the clearance; up to `sliding_passes` the particle
    /// slides along what it hit; then it stays where it struck; after `most_passes` it counts as leaked.
    static constexpr int clearing_passes = 3;
    static constexpr int sliding_passes = 5;
    static constexpr int most_passes = 8;
};

}  // namespace wavetank
