// One backward Euler step of an elastic piece, with pins, the hand and firm walls in its equations. From a guess of the
// moves u, conjugate gradients find the correction c in
//
//     (m + K + hand + walls) c = m (coasting - u) + f(u) + hand + walls
//
// where f is the force of elements.hpp and K its derivative with the rotations held. Kernels count from the piece's
// first member.
#pragma once

#include "sim/solid/bonded/bond_tuning.hpp"
#include "sim/solid/bonded/elements.hpp"

namespace wavetank {

/// What the matrix needs of a member's deformation at the guess.
struct TurnedElement {
    Mat3 to_gradient;  ///< (sum r r^T)^-1 R^T
    Mat3 span;
    float tension = 0;  ///< of a thin part, which resists moves across it as a drum's skin does
};

/// A wall's force is `pressing - stiffness c` along its normal, and `grip` times that along the wall.
struct WallSpring {
    float stiffness = 0;  ///< zero if they do not touch
    float grip = 0;       ///< 1 while it sticks
};

struct ElasticPieceViews {
    MemberViews members;
    ElementViews bonds;
    BondedPiece piece;
    View<TurnedElement> turned;
    View<Mat3> pulls;  ///< Q: the force of a bond is (Q_i + Q_j) r + (k_i + k_j) d, with k the modulus of zigzags
    View<Vec4> imbalance;
    View<WallSpring> springs;
    float scale;  ///< from Pa to the units of the step

    WT_KERNEL Vec4 guessed_bond(Index m, Index other) const {
        return (members.now[other].place - members.now[m].place) / members.spacing +
               (members.moves[other] - members.moves[m]);
    }
    template <class Bond>
    WT_KERNEL Vec4 force(Index m, Bond bond) const {
        Vec4 sum;
        bonds.each_bond(m, [&](Index other, Vec4 r) {
            sum +=
                (pulls[m] + pulls[other]) * r + (bonds.elements[m].zigzag + bonds.elements[other].zigzag) * bond(other);
        });
        return scale * sum;
    }
    WT_KERNEL Vec4 through_contact(Index m, Vec4 force) const {
        const Vec4 along_normal = dot(force, members.aims[m].wall_normal) * members.aims[m].wall_normal;
        return springs[m].stiffness > 0 ? along_normal + springs[m].grip * (force - along_normal) : Vec4();
    }
    /// The force that the wall would have if it held the member fast.
    WT_KERNEL Vec4 holding_force(Index m, float stiffness, Vec4 correction) const {
        const MemberAim& aim = members.aims[m];
        return aim.wall_force -
               stiffness * (members.moves[m] + correction - aim.wall_move + aim.wall_room * aim.wall_normal);
    }
    /// Nothing but the fluid acts on it.
    WT_KERNEL bool is_free() const {
        for (Index m = piece.first; m < piece.end(); ++m) {
            const MemberAim& aim = members.aims[m];
            if (aim.hold != MemberHold::loose || aim.hand_firmness > 0 || length_squared(aim.wall_force) > 0)
                return false;
        }
        return true;
    }
    /// Gives the moves the momenta of coasting. The solve is slowest to find those, and would leave them inexact.
    WT_KERNEL void keep_momenta() const {
        const auto position = [&](Index m) { return members.place(piece, m) + members.pushed(m) / members.spacing; };
        const RigidMove lack =
            RigidMove::fitted(piece, members.aims, MassSpread::of(piece, members.aims, position), position,
                              [&](Index m) { return members.aims[m].coasting - members.moves[m]; });
        for (Index m = piece.first; m < piece.end(); ++m) members.moves[m] += lack.at(position(m));
    }
};

/// The guess is that the piece goes on as it went, which makes a state of rest exact. Damping acts here.
struct GuessMoves {
    ElasticPieceViews elastic;

    WT_KERNEL void operator()(Index /*only*/) const {
        const MemberViews& members = elastic.members;
        const BondedPiece& piece = elastic.piece;
        const auto place = [&](Index m) { return members.place(piece, m); };
        const auto going_on = [&](Index m) { return members.dt / members.spacing * members.now[m].velocity; };
        const RigidMove rigid =
            RigidMove::fitted(piece, members.aims, MassSpread::of(piece, members.aims, place), place, going_on);
        const float damped_share = piece.damping * members.dt / (1 + piece.damping * members.dt);
        for (Index m = piece.first; m < piece.end(); ++m) {
            MemberAim& aim = members.aims[m];
            aim.coasting -= damped_share * (going_on(m) - rigid.at(place(m)));
            members.moves[m] = aim.hold == MemberHold::loose ? going_on(m) : aim.wall_move;
            elastic.springs[m] = {};
        }
        if (elastic.is_free()) elastic.keep_momenta();
    }
};
WT_FOR_EACH(GuessMoves);

struct DeformElements {
    static constexpr bool hot = true;
    ElasticPieceViews elastic;

    WT_KERNEL void operator()(Index k) const {
        const Index m = elastic.piece.first + k;
        const Element& own = elastic.bonds.elements[m];
        const Deformation now = Deformation::of(elastic.bonds, m, elastic.members.now[m].turn,
                                                [&](Index other) { return elastic.guessed_bond(m, other); });
        const Mat3 to_gradient = own.inverse_spread * transposed(now.rotation);
        const bool taut = own.thin && trace_of(now.stress) > 0;
        elastic.members.next[m].turn = now.turn;
        elastic.turned[m] = {to_gradient, now.span, taut ? sqrtf(squared_size_of(now.stress)) : 0};
        elastic.pulls[m] = now.stress * transposed(to_gradient) + -own.zigzag * (now.displacement + now.rotation);
    }
};
WT_FOR_EACH(DeformElements);

struct FindImbalance {
    ElasticPieceViews elastic;

    WT_KERNEL void operator()(Index k) const {
        const Index m = elastic.piece.first + k;
        const MemberAim& aim = elastic.members.aims[m];
        const Vec4 move = elastic.members.moves[m];
        elastic.imbalance[m] = aim.mass * (aim.coasting - move) + aim.hand_firmness * (aim.hand_move - move) +
                               elastic.force(m, [&](Index other) { return elastic.guessed_bond(m, other); });
    }
};
WT_FOR_EACH(FindImbalance);

struct ElasticSourceSums {
    float source = 0;  ///< squared, and weighted as conjugate gradients weigh their residual
    float masses = 0;  ///< the same for a unit of acceleration
    int changed_contacts = 0;

    WT_KERNEL void operator+=(const ElasticSourceSums& other) {
        source += other.source;
        masses += other.masses;
        changed_contacts += other.changed_contacts;
    }
};

/// Decides from the correction so far which members touch a wall and which of those slide, by Coulomb's law.
struct SetElasticSource {
    /// A contact whose grip changes by a smaller share is not worth another solve.
    static constexpr float notable_grip = 0.1F;
    using Result = ElasticSourceSums;
    ElasticPieceViews elastic;
    View<const Vec4> correction;
    View<Vec4> source;
    View<float> inverse_diagonal;

    WT_KERNEL Result operator()(Index k) const {
        const Index m = elastic.piece.first + k;
        const MemberAim& aim = elastic.members.aims[m];
        const float own = aim.mass + aim.hand_firmness + elastic.scale * elastic.bonds.elements[m].diagonal;
        const WallSpring before = elastic.springs[m];
        WallSpring spring;
        if (aim.body >= 0 && aim.hold == MemberHold::loose) {
            const float stiffness = ElasticSolveTuning::contact_stiffness * own;
            const Vec4 holding = elastic.holding_force(m, stiffness, correction[k]);
            const float pressing = dot(holding, aim.wall_normal);
            const float rubbing = length(holding - pressing * aim.wall_normal);
            const float most = aim.wall_friction * pressing;
            if (pressing > 0) spring = {stiffness, rubbing > most ? most / rubbing : 1};
        }
        elastic.springs[m] = spring;
        source[k] =
            elastic.imbalance[m] + elastic.through_contact(m, elastic.holding_force(m, spring.stiffness, Vec4()));
        inverse_diagonal[k] = aim.hold == MemberHold::loose ? 1 / (own + 0.5F * spring.stiffness) : 0;
        const bool changed =
            spring.stiffness != before.stiffness || fabsf(spring.grip - before.grip) > notable_grip * spring.grip;
        return {length_squared(source[k]) * inverse_diagonal[k], square(aim.mass) * inverse_diagonal[k],
                changed ? 1 : 0};
    }
};
WT_REDUCE(SetElasticSource);

/// The first half of K c.
struct StrainElements {
    static constexpr bool hot = true;
    ElasticPieceViews elastic;
    View<const Vec4> correction;

    WT_KERNEL void operator()(Index k) const {
        const Index first = elastic.piece.first;
        const Element& own = elastic.bonds.elements[first + k];
        const TurnedElement& turned = elastic.turned[first + k];
        Mat3 sum = zero_matrix();
        elastic.bonds.each_bond(
            first + k, [&](Index other, Vec4 r) { sum = sum + outer(correction[other - first] - correction[k], r); });
        const Mat3 stress = ElementViews::stress(own, sum * turned.to_gradient, turned.span);
        const Mat3 gradient = sum * own.inverse_spread;
        Mat3 pull = stress * transposed(turned.to_gradient) + -own.zigzag * gradient;
        if (own.thin) pull = pull + turned.tension * (gradient * own.inverse_spread);
        elastic.pulls[first + k] = pull;
    }
};
WT_FOR_EACH(StrainElements);

struct ElasticMatrix {
    static constexpr bool hot = true;
    ElasticPieceViews elastic;
    View<const Vec4> correction;
    View<Vec4> image;

    WT_KERNEL void operator()(Index k) const {
        const Index first = elastic.piece.first;
        const MemberAim& aim = elastic.members.aims[first + k];
        const Vec4 own = correction[k];
        Vec4 sum = (aim.mass + aim.hand_firmness) * own -
                   elastic.force(first + k, [&](Index other) { return correction[other - first] - own; });
        if (const float stiffness = elastic.springs[first + k].stiffness; stiffness > 0)
            sum += elastic.through_contact(first + k, stiffness * own);
        image[k] = sum;
    }
};
WT_FOR_EACH(ElasticMatrix);

/// `image` is the matrix times the correction. What a member that is frozen fast lacks of its source, its wall bears.
struct CorrectMoves {
    ElasticPieceViews elastic;
    View<const Vec4> correction;
    View<const Vec4> image;

    WT_KERNEL void operator()(Index k) const {
        const Index m = elastic.piece.first + k;
        MemberAim& aim = elastic.members.aims[m];
        aim.wall_force =
            aim.hold == MemberHold::frozen_to_wall
                ? image[k] - elastic.imbalance[m]
                : elastic.through_contact(m, elastic.holding_force(m, elastic.springs[m].stiffness, correction[k]));
        elastic.members.moves[m] += correction[k];
    }
};
WT_FOR_EACH(CorrectMoves);

struct KeepPieceMomenta {
    ElasticPieceViews elastic;

    WT_KERNEL void operator()(Index /*only*/) const {
        if (elastic.is_free()) elastic.keep_momenta();
    }
};
WT_FOR_EACH(KeepPieceMomenta);

/// Von Mises's stress, for the eye. A rigid piece has no bonds, and shows none.
struct MeasureStress {
    ElementViews bonds;
    View<const Member> members;
    View<const Index> particle;
    View<const float> volume;
    View<float> stress;
    float spacing;
    bool planar;

    WT_KERNEL void operator()(Index m) const {
        const Element& own = bonds.elements[m];
        stress[m] = 0;
        if (own.bond_count == 0) return;
        Mat3 tensor = Deformation::of(bonds, m, members[m].turn, [&](Index other) {
                          return (members[other].place - members[m].place) / spacing;
                      }).stress;
        // A prism cannot shrink along its length, which takes Poisson's ratio times the other two stresses.
        if (planar) tensor.z.set(2, 0.5F * own.lame / (own.lame + own.shear) * trace_of(tensor));
        constexpr float axes = 3;
        const Mat3 deviator = tensor + -trace_of(tensor) / axes * Mat3{};
        stress[m] = sqrtf(1.5F * squared_size_of(deviator)) / volume[particle[m]];
    }
};
WT_FOR_EACH(MeasureStress);

}  // namespace wavetank
