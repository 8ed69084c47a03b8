// One backward Euler step of shape matching's pull towards the goals, with pins, the hand and firm walls inside the
// iteration. Lengths are in spacings and the unit of time is the step, so velocities and accelerations are lengths too.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/period.hpp"
#include "sim/solid/matching_kernels.hpp"
#include "sim/solid/piece_kernels.hpp"
#include "sim/solid/solid_tuning.hpp"

namespace wavetank {

/// What one node's move over the step depends on, besides its goal.
struct NodeStep {
    Vec4 coasting;     ///< its move without the lattice and the hand
    Vec4 hand_move;    ///< the move that the hand asks for
    Vec4 wall_normal;  ///< of the nearest wall that does not give way, or zero
    Vec4 wall_move;
    float stiffness = 0;
    float hand_firmness = 0;
    float wall_room = 0;  ///< how far it may still approach
    float wall_friction = 0;
    bool pinned = false;

    /// What pins and the wall leave of a move.
    WT_KERNEL Vec4 allow(Vec4 move) const {
        if (pinned) return {};
        const Vec4 relative = move - wall_move;
        const float depth = -dot(relative, wall_normal) - wall_room;
        if (depth <= 0) return xyz(move);
        const Vec4 sliding = relative - dot(relative, wall_normal) * wall_normal;
        return xyz(move + depth * wall_normal - min(wall_friction * depth, length(sliding)) * normalized(sliding));
    }
};

struct ElasticViews {
    MatchingViews matching;
    ParticleViews particles;
    View<Vec4> places;  ///< at the start, from the first node of the piece
    View<Vec4> field;   ///< what the pieces are fitted to: first the velocity, then the lattice's pull
    View<const RigidField> fits;
    View<NodeStep> steps;
    View<Vec4> moves;
    View<Vec4> earlier_moves;
    float spacing;
    float dt;

    WT_KERNEL const LatticeViews& lattice() const { return matching.lattice; }
    WT_KERNEL Vec4 without_rigid_part(Index node) const {
        return field[node] - fits[lattice().piece[node]].at(places[node]);
    }
    WT_KERNEL void try_move(Index node, Vec4 move) const {
        moves[node] = move;
        matching.shares[node] = WeightedSum::of(places[node] + move, static_cast<float>(lattice().links[node].members));
    }
};

struct PlaceNodes {
    ElasticViews elastic;
    Period period;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = elastic.lattice().particle[cell];
        if (i < 0) {
            elastic.matching.shares[cell] = {};
            elastic.matching.frames[cell] = {zero_matrix(), Vec4()};
            return;
        }
        const Index first = elastic.lattice().particle[elastic.lattice().piece[cell]];
        elastic.places[cell] =
            xyz(period.shortest(elastic.particles.position[i] - elastic.particles.position[first])) / elastic.spacing;
        elastic.field[cell] = xyz(elastic.particles.velocity[i]) * (elastic.dt / elastic.spacing);
    }
};
WT_FOR_EACH(PlaceNodes);

/// A critically damped spring on the nodes around the point held.
struct HandSpring {
    int lattice = -1;
    Vec4 anchor;  ///< in cells
    Vec4 target;
    float firmness = 0;        ///< how much its move weighs against a node's own
    float share_per_step = 0;  ///< the part of the way that it tries to cover in a step
    float longest_move = 0;
};

struct BeginNodeSteps {
    ElasticViews elastic;
    WallViews walls;
    View<const Vec4> velocity;
    View<const Vec4> turns;
    View<const Vec4> last_pulls;  ///< m/s^2
    HandSpring hand;
    float most_stiffness;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = elastic.lattice().particle[cell];
        if (i < 0) return;
        const Site site = elastic.lattice().sites[cell];
        const SolidProperties solid = elastic.lattice().properties[site.lattice];
        const Vec4 position = elastic.particles.position[i];
        const float per_speed = elastic.dt / elastic.spacing;
        const float damped_share = solid.damping * elastic.dt / (1 + solid.damping * elastic.dt);

        NodeStep step;
        step.pinned = (elastic.particles.matter[i].flags & Matter::pinned) != 0;
        step.coasting = per_speed * velocity[i] - damped_share * elastic.without_rigid_part(cell);
        step.stiffness = min(solid.stiffness * square(elastic.dt), most_stiffness);
        const Vec4 from_anchor = to_vector(site.cell()) - hand.anchor;
        if (site.lattice == hand.lattice && length(from_anchor) < HandTuning::radius) {
            const Vec4 way = (hand.target - position) / elastic.spacing + matrix_of_turn(turns[cell]) * from_anchor;
            step.hand_move = min(hand.share_per_step * length(way), hand.longest_move) * normalized(way);
            step.hand_firmness = hand.firmness;
        }
        const WallTerm& term = walls.terms[i];
        if (term.nearest_body >= 0 && !walls.bodies[term.nearest_body].yields) {
            const BodyWall& body = walls.bodies[term.nearest_body];
            step.wall_normal = term.normal;
            step.wall_room = max(term.distance / elastic.spacing - ElasticTuning::wall_clearance, 0.0F);
            step.wall_move = per_speed * body.state.velocity_at(position);
            step.wall_friction = body.contact_friction;
        }
        elastic.steps[cell] = step;
        // Starting from the last step's pull makes a state of rest exact, however few iterations follow.
        const Vec4 guess =
            step.coasting + per_speed * elastic.dt * last_pulls[cell] + step.hand_firmness * step.hand_move;
        elastic.try_move(cell, step.allow(guess / (1 + step.hand_firmness)));
        elastic.earlier_moves[cell] = elastic.moves[cell];
    }
};
WT_FOR_EACH(BeginNodeSteps);

/// One Jacobi iteration, with Chebyshev's extrapolation, of m = coasting + k (g - x - m) + h (hand - m): the move m
/// under the stiffness k towards the goal g, and the hand's firmness h.
struct PullToGoals {
    static constexpr bool hot = true;
    ElasticViews elastic;
    float overshoot;
    float momentum;

    WT_KERNEL void operator()(Index cell) const {
        if (elastic.lattice().links[cell].members == 0) return;
        const NodeStep& step = elastic.steps[cell];
        const float stiffness = step.stiffness;
        const Vec4 to_goal = elastic.matching.goal(cell) - elastic.places[cell];
        const Vec4 jacobi = step.allow((step.coasting + stiffness * to_goal + step.hand_firmness * step.hand_move) /
                                       (1 + stiffness + step.hand_firmness));
        const Vec4 now = elastic.moves[cell];
        const Vec4 before = elastic.earlier_moves[cell];
        elastic.earlier_moves[cell] = now;
        elastic.try_move(cell, before + momentum * (now + overshoot * (jacobi - now) - before));
        elastic.field[cell] = stiffness * (to_goal - jacobi);
    }
};
WT_FOR_EACH(PullToGoals);

/// The pull's rigid part is an error of the iteration. Without it a piece keeps both its momenta to rounding.
struct ApplyPulls {
    ElasticViews elastic;
    View<Vec4> velocity;
    View<Vec4> pulls;
    View<Vec4> wall_kicks;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = elastic.lattice().particle[cell];
        if (i < 0 || elastic.lattice().properties_of(cell).bonded) return;
        const NodeStep& step = elastic.steps[cell];
        const Vec4 pull = xyz(elastic.without_rigid_part(cell));
        const Vec4 wanted = xyz(step.coasting + pull + step.hand_firmness * (step.hand_move - elastic.moves[cell]));
        const Vec4 move = step.allow(wanted);
        const float to_speed = elastic.spacing / elastic.dt;
        velocity[i] = to_speed * move;
        pulls[cell] = to_speed / elastic.dt * pull;
        wall_kicks[cell] = step.pinned ? Vec4() : to_speed * (move - wanted);
    }
};
WT_FOR_EACH(ApplyPulls);

/// Makes the attempt that succeeded the start of the next step, and hands the walls their share.
struct AcceptPulls {
    LatticeViews lattice;
    ParticleViews particles;
    WallViews walls;
    BodyLoads loads;
    View<const Vec4> wall_kicks;
    View<const Vec4> new_turns;
    View<const Vec4> new_pulls;
    View<Vec4> turns;
    View<Vec4> pulls;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = lattice.particle[cell];
        if (i < 0 || lattice.properties_of(cell).bonded) return;
        turns[cell] = new_turns[cell];
        pulls[cell] = new_pulls[cell];
        const int body = walls.terms[i].nearest_body;
        if (body < 0 || length_squared(wall_kicks[cell]) == 0) return;
        const Vec4 position = particles.position[i];
        const Vec4 impulse = -particles.mass(i) * walls.unit_volume() * wall_kicks[cell];
        loads.add(body, {impulse, cross(position - walls.bodies[body].state.centre, impulse)});
    }
};
WT_FOR_EACH(AcceptPulls);

}  // namespace wavetank
