// One backward Euler step of the pull towards the goals, with pins, the hand and firm walls inside the iteration.
// Lengths are in spacings and the unit of time is the step, so velocities and accelerations are lengths too.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/solid/matching_kernels.hpp"
#include "sim/solid/piece_kernels.hpp"

namespace wavetank {

/// What one node's move over the step depends on, besides its goal.
struct NodeStep {
    Vec4 coasting;   ///< its move without the lattice; w is the stiffness
    Vec4 held;       ///< the move that the hand asks for; w is how firmly
    Vec4 wall;       ///< the nearest firm wall's normal, or zero; w is the room left before it
    Vec4 wall_move;  ///< w is the coefficient of friction
    bool pinned = false;

    /// What pins and the wall leave of a move.
    WT_KERNEL Vec4 allow(Vec4 move) const {
        if (pinned) return {};
        const Vec4 relative = move - wall_move;
        const float depth = -dot(relative, wall) - wall[3];
        if (depth <= 0) return xyz(move);
        const Vec4 sliding = relative - dot(relative, wall) * wall;
        return xyz(move + depth * wall - min(wall_move[3] * depth, length(sliding)) * normalized(sliding));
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
        matching.shares[node] = with_w(places[node] + move, 1) / static_cast<float>(lattice().links[node].members);
    }
};

struct PlaceNodes {
    ElasticViews e;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = e.lattice().particle[cell];
        if (i < 0) {
            e.matching.shares[cell] = {};
            e.matching.frames[cell] = {zero_matrix(), Vec4()};
            return;
        }
        const Index first = e.lattice().particle[e.lattice().piece[cell]];
        e.places[cell] = xyz(e.particles.position[i] - e.particles.position[first]) / e.spacing;
        e.field[cell] = xyz(e.particles.velocity[i]) * (e.dt / e.spacing);
    }
};
WT_FOR_EACH(PlaceNodes);

/// A critically damped spring on the nodes around the point held.
struct HandSpring {
    static constexpr float radius = 2;
    int lattice = -1;
    Vec4 anchor;  ///< in cells
    Vec4 target;
    float firmness = 0;
    float haste = 0;  ///< the part of the way that it tries to cover in a step
    float longest_move = 0;
};

struct PoseNodeSteps {
    ElasticViews e;
    WallViews walls;
    View<const Vec4> velocity;
    View<const Vec4> turns;
    View<const Vec4> last_pulls;  ///< m/s^2
    HandSpring hand;
    float stiffest;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = e.lattice().particle[cell];
        if (i < 0) return;
        const Site site = e.lattice().sites[cell];
        const Temper temper = e.lattice().tempers[site.lattice];
        const Vec4 position = e.particles.position[i];
        const float per_speed = e.dt / e.spacing;
        const float calming = temper.damping * e.dt / (1 + temper.damping * e.dt);

        NodeStep step;
        step.pinned = (e.particles.matter[i].flags & Matter::pinned) != 0;
        step.coasting = with_w(per_speed * velocity[i] - calming * e.without_rigid_part(cell),
                               min(temper.stiffness * square(e.dt), stiffest));
        const Vec4 from_anchor = to_vector(site.cell()) - hand.anchor;
        if (site.lattice == hand.lattice && length(from_anchor) < HandSpring::radius) {
            const Vec4 way = (hand.target - position) / e.spacing + matrix_of_turn(turns[cell]) * from_anchor;
            step.held = with_w(min(hand.haste * length(way), hand.longest_move) * normalized(way), hand.firmness);
        }
        const WallTerm& term = walls.terms[i];
        if (term.nearest_body >= 0 && !walls.bodies[term.nearest_body].yields) {
            const BodyWall& body = walls.bodies[term.nearest_body];
            step.wall = with_w(term.normal, max(term.distance / e.spacing - 0.5F, 0.0F));
            step.wall_move = with_w(per_speed * body.state.velocity_at(position), body.contact_friction);
        }
        e.steps[cell] = step;
        // Starting from the last step's pull makes a state of rest exact, however few iterations follow.
        const Vec4 guess = step.coasting + per_speed * e.dt * last_pulls[cell] + step.held[3] * step.held;
        e.try_move(cell, step.allow(guess / (1 + step.held[3])));
        e.earlier_moves[cell] = e.moves[cell];
    }
};
WT_FOR_EACH(PoseNodeSteps);

/// A Jacobi iteration with Chebyshev's extrapolation.
struct PullToGoals {
    static constexpr bool hot = true;
    ElasticViews e;
    float overshoot;
    float momentum;

    WT_KERNEL void operator()(Index cell) const {
        if (e.lattice().links[cell].members == 0) return;
        const NodeStep& step = e.steps[cell];
        const float stiffness = step.coasting[3];
        const Vec4 to_goal = e.matching.goal(cell) - e.places[cell];
        const Vec4 plain = step.allow((step.coasting + stiffness * to_goal + step.held[3] * step.held) /
                                      (1 + stiffness + step.held[3]));
        const Vec4 now = e.moves[cell];
        const Vec4 before = e.earlier_moves[cell];
        e.earlier_moves[cell] = now;
        e.try_move(cell, before + momentum * (now + overshoot * (plain - now) - before));
        e.field[cell] = stiffness * (to_goal - plain);
    }
};
WT_FOR_EACH(PullToGoals);

/// The pull's rigid part is an error of the iteration. Without it a piece keeps both its momenta to rounding.
struct ApplyPulls {
    ElasticViews e;
    View<Vec4> velocity;
    View<Vec4> pulls;
    View<Vec4> wall_kicks;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = e.lattice().particle[cell];
        if (i < 0) return;
        const NodeStep& step = e.steps[cell];
        const Vec4 pull = xyz(e.without_rigid_part(cell));
        const Vec4 wanted = xyz(step.coasting + pull + step.held[3] * (step.held - e.moves[cell]));
        const Vec4 move = step.allow(wanted);
        const float to_speed = e.spacing / e.dt;
        velocity[i] = to_speed * move;
        pulls[cell] = to_speed / e.dt * pull;
        wall_kicks[cell] = step.pinned ? Vec4() : to_speed * (move - wanted);
    }
};
WT_FOR_EACH(ApplyPulls);

/// Makes the attempt that succeeded the start of the next step, and hands the walls their share.
struct AcceptPulls {
    View<const Index> particle;
    ParticleViews particles;
    WallViews walls;
    BodyLoads loads;
    View<const Vec4> wall_kicks;
    View<const Vec4> new_turns;
    View<const Vec4> new_pulls;
    View<Vec4> turns;
    View<Vec4> pulls;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = particle[cell];
        if (i < 0) return;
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
