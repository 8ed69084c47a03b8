// The step of a piece that is too stiff to bend visibly: six unknowns, whatever its size.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/solid/bonded/bond_tuning.hpp"
#include "sim/solid/bonded/members.hpp"

namespace wavetank {

/// One call for each piece. It keeps the momenta of its particles, then takes the impulses of walls and the hand in
/// turn until they agree.
struct MoveRigidPieces {
    static constexpr Index items_per_task = 1;
    MemberViews members;
    View<const BondedPiece> pieces;
    View<const BodyWall> bodies;
    View<Index> touching;  ///< room for each piece to list its members that a wall or the hand acts on

    WT_KERNEL void operator()(Index number) const {
        const BondedPiece piece = pieces[number];
        if (!piece.rigid) return;
        const auto place = [&](Index m) { return members.place(piece, m); };
        const MassSpread spread = MassSpread::of(piece, members.aims, place);
        RigidMove move =
            RigidMove::fitted(piece, members.aims, spread, place, [&](Index m) { return members.aims[m].coasting; });

        Index anchor = -1;
        Index listed = piece.first;
        for (Index m = piece.first; m < piece.end(); ++m) {
            const MemberAim& aim = members.aims[m];
            if (aim.hold == MemberHold::pinned || (anchor < 0 && aim.hold != MemberHold::loose)) anchor = m;
            if (aim.body >= 0 || aim.hand_firmness > 0) touching[listed++] = m;
        }
        if (anchor >= 0) return ride(piece, spread, move, anchor);
        meet_walls_and_hand(piece, spread, listed, move);
        turn_and_shift(piece, spread, move.linear, turn_with_moment(spread, move.angular));
    }

private:
    /// It is pinned, or goes with the wall that it has frozen to, which bears all its load.
    WT_KERNEL void ride(const BondedPiece& piece, const MassSpread& spread, const RigidMove& coasting,
                        Index anchor) const {
        for (Index m = piece.first; m < piece.end(); ++m) members.moves[m] = members.aims[m].wall_force = Vec4();
        MemberAim& aim = members.aims[anchor];
        if (aim.hold == MemberHold::pinned) return keep_shape_on_pins(piece, anchor);
        const BodyState& wall = bodies[aim.body].state;
        const Vec4 angular = members.dt * xyz(wall.angular_velocity);
        const Vec4 lever = xyz(members.now[piece.first].place - wall.centre) / members.spacing + spread.centre;
        const Vec4 linear = members.dt / members.spacing * xyz(wall.velocity) + (rotation_by(angular) * lever - lever);
        aim.wall_force = piece.mass * (linear - coasting.linear);
        aim.wall_torque = piece.mass * (spread.inertia * (angular - coasting.angular)) +
                          cross(spread.centre - members.place(piece, anchor), aim.wall_force);
        if (bodies[aim.body].moving) turn_and_shift(piece, spread, linear, angular);
    }

    /// It may have been bent when it turned rigid.
    WT_KERNEL void keep_shape_on_pins(const BondedPiece& piece, Index pin) const {
        const auto rest = [&](Index m) { return members.now[m].rest - members.now[pin].rest; };
        const auto place = [&](Index m) { return (members.now[m].place - members.now[pin].place) / members.spacing; };
        Mat3 match = zero_matrix();
        for (Index m = piece.first; m < piece.end(); ++m) {
            if (members.aims[m].hold == MemberHold::pinned) match = match + outer(place(m), rest(m));
        }
        const Vec4 turn = best_turn(match, members.now[pin].turn);
        const Mat3 rotation = matrix_of_turn(turn);
        for (Index m = piece.first; m < piece.end(); ++m) {
            if (members.aims[m].hold != MemberHold::pinned)
                members.moves[m] = MemberViews::eased(rotation * rest(m) - place(m));
            members.next[m].turn = turn;
        }
    }

    WT_KERNEL void meet_walls_and_hand(const BondedPiece& piece, const MassSpread& spread, Index listed,
                                       RigidMove& move) const {
        const Mat3 turning =
            1 / piece.mass *
            Mat3{spread.spin_from({1, 0, 0}), spread.spin_from({0, 1, 0}), spread.spin_from({0, 0, 1})};
        const auto push = [&](Vec4 lever, Vec4 force) {
            move.linear += force / piece.mass;
            move.angular += turning * cross(lever, force);
        };
        const auto mobility = [&](Vec4 lever, Vec4 direction) {
            const Vec4 arm = cross(lever, direction);
            return 1 / piece.mass + dot(arm, turning * arm);
        };
        // Until the piece has moved, `moves` holds the hand's force on each member.
        for (Index k = piece.first; k < listed; ++k) {
            members.moves[touching[k]] = Vec4();
            push(members.place(piece, touching[k]) - spread.centre, members.aims[touching[k]].wall_force);
        }
        for (int round = 0; round < RigidityTuning::contact_rounds; ++round) {
            float largest = 0;
            for (Index k = piece.first; k < listed; ++k) {
                MemberAim& aim = members.aims[touching[k]];
                const Vec4 place = members.place(piece, touching[k]);
                const Vec4 lever = place - spread.centre;
                const Vec4 before = move.at(place);
                if (aim.hand_firmness > 0) {
                    Vec4& pull = members.moves[touching[k]];
                    const Vec4 lack = aim.hand_move - before - pull / aim.hand_firmness;
                    const Vec4 more = lack / (mobility(lever, normalized(lack)) + 1 / aim.hand_firmness);
                    pull += more;
                    push(lever, more);
                }
                if (aim.body >= 0) {
                    const Vec4 normal = aim.wall_normal;
                    const float was_pressed = dot(aim.wall_force, normal);
                    const Vec4 was_rubbed = aim.wall_force - was_pressed * normal;
                    const float gap = dot(move.at(place) - aim.wall_move, normal) + aim.wall_room;
                    const float pressed = max(was_pressed - gap / mobility(lever, normal), 0.0F);
                    push(lever, (pressed - was_pressed) * normal);

                    const Vec4 relative = move.at(place) - aim.wall_move;
                    const Vec4 slip = relative - dot(relative, normal) * normal;
                    const Vec4 holding = was_rubbed - slip / mobility(lever, normalized(slip));
                    const Vec4 rubbed = min(length(holding), aim.wall_friction * pressed) * normalized(holding);
                    push(lever, rubbed - was_rubbed);
                    aim.wall_force = pressed * normal + rubbed;
                }
                largest = max(largest, length_squared(move.at(place) - before));
            }
            if (largest < square(RigidityTuning::settled_move)) break;
        }
    }

    /// The turn R for which the mean of r x (R r - r) is I times `angular`. Particles move along those chords, so this
    /// keeps their angular momentum exactly, and a tumbling piece precesses as it should.
    WT_KERNEL static Vec4 turn_with_moment(const MassSpread& spread, Vec4 angular) {
        constexpr int rounds = 3;
        // In radians a step. Beyond it chords cannot carry the moment.
        constexpr float fastest = 0.5F;
        if (length(angular) > fastest) return angular;
        Vec4 turn = angular;
        for (int round = 0; round < rounds; ++round) {
            const Mat3 b = change_by_turn(turn) * spread.moments;
            turn += angular - spread.spin_from({b.y[2] - b.z[1], b.z[0] - b.x[2], b.x[1] - b.y[0]});
        }
        return is_finite(turn) && length(turn - angular) < length(angular) ? turn : angular;
    }

    /// R - 1, without the rounding of the subtraction.
    WT_KERNEL static Mat3 change_by_turn(Vec4 turn) {
        const float angle = length(turn);
        const Vec4 axis = normalized(turn);
        const Mat3 skew{{0, axis[2], -axis[1]}, {-axis[2], 0, axis[0]}, {axis[1], -axis[0], 0}};
        return sinf(angle) * skew + 2 * square(sinf(angle / 2)) * (skew * skew);
    }

    /// The rest shape is fitted anew in each step, so that rounding never adds up to a strain.
    WT_KERNEL void turn_and_shift(const BondedPiece& piece, const MassSpread& spread, Vec4 linear, Vec4 angular) const {
        const auto rest = [&](Index m) { return members.now[m].rest - members.now[piece.first].rest; };
        WideSum sum;
        Mat3 match = zero_matrix();
        for (Index m = piece.first; m < piece.end(); ++m) {
            sum.add(members.aims[m].mass * rest(m));
            match =
                match + outer(members.aims[m].mass / piece.mass * (members.place(piece, m) - spread.centre), rest(m));
        }
        const Vec4 rest_centre = sum.over(piece.mass);
        const Vec4 turn = best_turn(match, members.now[piece.first].turn);
        const Mat3 rotation = matrix_of_turn(turn);
        const Mat3 change = change_by_turn(angular);
        const float half_angle = length(angular) / 2;
        const Vec4 next_turn =
            compose_turns(quaternion(sinf(half_angle) * normalized(angular), cosf(half_angle)), turn);
        for (Index m = piece.first; m < piece.end(); ++m) {
            const Vec4 lever = rotation * (rest(m) - rest_centre);
            members.moves[m] =
                linear + change * lever + MemberViews::eased(lever - (members.place(piece, m) - spread.centre));
            members.next[m].turn = next_turn;
        }
    }
};
WT_FOR_EACH(MoveRigidPieces);

}  // namespace wavetank
