// The particles of solids that have a Young's modulus, and of liquid that has frozen, as kernels see them.
// In their step, lengths are in spacings and the unit of time is the step, so a velocity is a move.
#pragma once

#include "sim/compute/period.hpp"
#include "sim/particles/particle_views.hpp"
#include "sim/solid/rotation.hpp"

namespace wavetank {

/// What a state holds of one particle. All else follows from this and from the particle's matter.
struct Member {
    Vec4 rest;  ///< in spacings, in the frame of its piece
    /// Where its piece last put it. The fluid's pressure then pushes the particle a little further, as if it were
    /// loose.
    Vec4 place;
    Vec4 velocity;           ///< of `place`
    Vec4 turn{0, 0, 0, 1};   ///< from the frame of its piece into the world
    Vec4 frame{0, 0, 0, 1};  ///< from the frame of its lattice into that of its piece
    Vec4 wall_push;          ///< the acceleration that a wall last gave it
    std::uint32_t id = 0;
    std::uint32_t piece = 0;  ///< the least id in its piece
};

/// Members that hold together. They lie side by side.
struct BondedPiece {
    Index first = 0;
    Index count = 0;
    float mass = 0;
    float damping = 0;      ///< per second
    float sound_speed = 0;  ///< in m/s, in its softest part
    bool rigid = false;

    WT_KERNEL Index end() const { return first + count; }
};

enum class MemberHold : int { loose, pinned, frozen_to_wall };

/// What one member's move over the step depends on, besides its bonds.
struct MemberAim {
    Vec4 pushed;       ///< from its place, as far as this step takes that back
    Vec4 coasting;     ///< the move of its place if nothing held it
    Vec4 hand_move;    ///< the move that the hand asks for
    Vec4 wall_normal;  ///< of the nearest wall that does not give way, or zero
    Vec4 wall_move;
    Vec4 wall_force;  ///< at first the last step's, and then this one's
    Vec4 wall_torque;
    float mass = 0;
    float hand_firmness = 0;
    float wall_room = 0;  ///< how far it may still approach
    float wall_friction = 0;
    int body = -1;
    MemberHold hold = MemberHold::loose;
};

struct MemberViews {
    /// In kg/m^3: masses are multiples of a unit volume of this.
    static constexpr float unit_density = 1000;
    /// In spacings: how far a step brings a particle back into shape. That takes one step however short it is, so more
    /// than the usual Courant number would shorten the steps without end.
    static constexpr float longest_return = 0.35F;
    ParticleViews particles;
    View<const Member> now;
    View<Member> next;
    View<const Index> particle;
    View<MemberAim> aims;
    View<Vec4> moves;
    Period period;
    float spacing;
    float dt;

    /// At most `longest_return` of a move, in spacings.
    WT_KERNEL static Vec4 eased(Vec4 move) { return longest_return / max(length(move), longest_return) * move; }
    /// In metres: what this step takes back of how far the particle has been pushed from its place. Places go on where
    /// space repeats.
    WT_KERNEL Vec4 pushed(Index m) const {
        return spacing * eased(xyz(period.shortest(particles.position[particle[m]] - now[m].place)) / spacing);
    }

    /// From the first member of the piece, so that the digits do not depend on where in the world it is.
    WT_KERNEL Vec4 place(const BondedPiece& piece, Index m) const {
        return (now[m].place - now[piece.first].place) / spacing;
    }
};

/// A sum of many vectors, which would drift in single precision.
struct WideSum {
    double x = 0;
    double y = 0;
    double z = 0;

    WT_KERNEL void add(Vec4 v) {
        x += v[0];
        y += v[1];
        z += v[2];
    }
    WT_KERNEL Vec4 over(float divisor) const {
        return {static_cast<float>(x / divisor), static_cast<float>(y / divisor), static_cast<float>(z / divisor)};
    }
};

/// How a piece's mass is spread.
struct MassSpread {
    /// A piece in one straight line has no inertia about it, and no moment either. These keep the inertia invertible.
    static constexpr float inertia_factor = 1.00001F;
    static constexpr float least_inertia = 1e-6F;
    Vec4 centre;
    Mat3 moments;  ///< the mean of r r^T, about the centre
    Mat3 inertia;  ///< per unit of mass

    template <class Place>
    WT_KERNEL static MassSpread of(const BondedPiece& piece, View<const MemberAim> aims, Place place) {
        WideSum sum;
        for (Index m = piece.first; m < piece.end(); ++m) sum.add(aims[m].mass * place(m));
        MassSpread spread{sum.over(piece.mass), zero_matrix(), {}};
        for (Index m = piece.first; m < piece.end(); ++m) {
            const Vec4 r = place(m) - spread.centre;
            spread.moments = spread.moments + outer(aims[m].mass / piece.mass * r, r);
        }
        const float trace = spread.moments.x[0] + spread.moments.y[1] + spread.moments.z[2];
        spread.inertia = (trace * inertia_factor + least_inertia) * Mat3{} + -1 * spread.moments;
        return spread;
    }

    WT_KERNEL Vec4 spin_from(Vec4 moment) const { return solve_definite(inertia, moment, Vec4()); }
};

/// A move that only shifts and turns.
struct RigidMove {
    Vec4 centre;
    Vec4 linear;
    Vec4 angular;

    WT_KERNEL Vec4 at(Vec4 place) const { return linear + cross(angular, place - centre); }

    /// The one with the same momentum and angular momentum as `move(m)`.
    template <class Place, class Move>
    WT_KERNEL static RigidMove fitted(const BondedPiece& piece, View<const MemberAim> aims, const MassSpread& spread,
                                      Place place, Move move) {
        WideSum linear;
        WideSum moment;
        for (Index m = piece.first; m < piece.end(); ++m) {
            const Vec4 momentum = aims[m].mass * move(m);
            linear.add(momentum);
            moment.add(cross(place(m) - spread.centre, momentum));
        }
        return {spread.centre, linear.over(piece.mass), spread.spin_from(moment.over(piece.mass))};
    }
};

}  // namespace wavetank
