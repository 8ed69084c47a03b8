// What rigid and elastic pieces share: the start and the end of their step.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/solid/bonded/bond_tuning.hpp"
#include "sim/solid/bonded/members.hpp"
#include "sim/solid/solid_tuning.hpp"

namespace wavetank {

struct MemberEntry {
    std::uint32_t id;
    Index member;
};

/// Finds each particle's member, and each member's particle, once the particles are sorted.
struct LocateMembers {
    MatterViews matter;
    View<const MemberEntry> by_id;
    View<Index> member;
    View<Index> particle;

    WT_KERNEL void operator()(Index i) const {
        member[i] = -1;
        if (matter[i].is_fluid()) return;
        Index low = 0;
        for (Index high = by_id.size; high - low > 1;) {
            const Index middle = (low + high) / 2;
            (by_id[middle].id <= matter[i].id ? low : high) = middle;
        }
        if (by_id[low].id != matter[i].id) return;
        member[i] = by_id[low].member;
        particle[member[i]] = i;
    }
};
WT_FOR_EACH(LocateMembers);

/// A critically damped spring on the members around the one that is held.
struct MemberGrasp {
    Index member = -1;
    Vec4 anchor;  ///< the point held, from that member, in the frame of its lattice
    Vec4 target;
    float firmness = 0;        ///< of each member in its reach
    float share_per_step = 0;  ///< the part of the way that it tries to cover in a step
    float longest_move = 0;

    WT_KERNEL static bool reaches(const Member& held, const Member& other) {
        return held.piece == other.piece && length(other.rest - held.rest) < HandTuning::radius;
    }
};

struct AimMembers {
    MemberViews members;
    WallViews walls;
    View<const Substance> substances;
    View<const Vec4> velocity;
    MemberGrasp hand;

    WT_KERNEL void operator()(Index m) const {
        const Index i = members.particle[m];
        const Member& own = members.now[m];
        const MatterRef matter = members.particles.matter[i];
        const float per_speed = members.dt / members.spacing;

        MemberAim aim;
        aim.mass = members.particles.mass(i) / MemberViews::unit_density;
        aim.pushed = members.pushed(m) / members.spacing;
        if (hand.member >= 0 && MemberGrasp::reaches(members.now[hand.member], own)) {
            const Member& held = members.now[hand.member];
            const Vec4 way = xyz(hand.target - held.place) / members.spacing -
                             matrix_of_turn(compose_turns(held.turn, held.frame)) * hand.anchor;
            aim.hand_move = min(hand.share_per_step * length(way), hand.longest_move) * normalized(way);
            aim.hand_firmness = hand.firmness;
        }
        const WallTerm& term = walls.terms[i];
        if ((matter.flags & Matter::pinned) != 0) {
            aim.hold = MemberHold::pinned;
        } else if (term.nearest_body >= 0 && !walls.bodies[term.nearest_body].yields) {
            const BodyWall& body = walls.bodies[term.nearest_body];
            const float distance = term.distance / members.spacing;
            aim.body = term.nearest_body;
            aim.wall_normal = xyz(term.normal);
            const float room = max(distance - ElasticTuning::wall_clearance, 0.0F) - dot(aim.pushed, term.normal);
            // A place that began too near the wall stays there, and its particle stays where the wall has put it.
            // Clearing the overlap in one step would throw the whole piece.
            aim.wall_room = max(room, 0.0F);
            aim.pushed += min(room, 0.0F) * aim.wall_normal;
            aim.wall_move = per_speed * xyz(body.state.velocity_at(own.place));
            aim.wall_friction = body.contact_friction;
            aim.wall_force = aim.mass * per_speed * members.dt * own.wall_push;
            const bool cold = body.has_temperature && body.temperature < substances[matter.substance].melting_point;
            if (cold && matter.node < 0 && distance < BondTuning::sticking_reach) aim.hold = MemberHold::frozen_to_wall;
        }
        aim.coasting = aim.pushed + per_speed * xyz(velocity[i]);
        members.aims[m] = aim;
        members.next[m] = own;
    }
};
WT_FOR_EACH(AimMembers);

/// Gives each particle the velocity that takes it to its member's new place.
struct MoveMembers {
    MemberViews members;
    View<Vec4> velocity;

    WT_KERNEL void operator()(Index m) const {
        const Index i = members.particle[m];
        const MemberAim& aim = members.aims[m];
        Member& next = members.next[m];
        const Vec4 move = members.spacing * xyz(members.moves[m]);
        const bool pinned = aim.hold == MemberHold::pinned;
        velocity[i] = pinned ? Vec4() : (move - members.spacing * aim.pushed) / members.dt;
        next.place += pinned ? members.spacing * aim.pushed : move;
        next.velocity = move / members.dt;
        next.wall_push = aim.hold != MemberHold::loose
                             ? Vec4()
                             : members.spacing / (aim.mass * square(members.dt)) * xyz(aim.wall_force);
    }
};
WT_FOR_EACH(MoveMembers);

/// Hands the walls their share of the attempt that succeeded, and the lattices the turns that their skins follow.
struct AcceptMembers {
    MemberViews members;
    WallViews walls;
    BodyLoads loads;
    View<Vec4> cell_turns;

    WT_KERNEL void operator()(Index m) const {
        const Member& next = members.next[m];
        const Index node = members.particles.matter[members.particle[m]].node;
        if (node >= 0) cell_turns[node] = compose_turns(next.turn, next.frame);
        const MemberAim& aim = members.aims[m];
        if (aim.body < 0 || length_squared(aim.wall_force) == 0) return;
        const float to_impulse = -MemberViews::unit_density * walls.unit_volume() * members.spacing / members.dt;
        const Vec4 impulse = to_impulse * aim.wall_force;
        const Vec4 lever = members.now[m].place - walls.bodies[aim.body].state.centre;
        loads.add(aim.body, {impulse, cross(lever, impulse) + to_impulse * members.spacing * aim.wall_torque});
    }
};
WT_FOR_EACH(AcceptMembers);

}  // namespace wavetank
