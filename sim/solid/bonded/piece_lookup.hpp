#pragma once

#include "sim/solid/bonded/bond_tuning.hpp"
#include "sim/solid/bonded/elements.hpp"

namespace wavetank {

/// What the kernels of contacts need to know about two particles of solids.
struct PieceLookup {
    View<const Index> member;  ///< per particle, or -1; empty if there are no members
    View<const Member> members;
    View<const Element> elements;

    WT_KERNEL bool has(Index i) const { return member.size > 0 && member[i] >= 0; }
    WT_KERNEL bool share_a_piece(Index i, Index j) const {
        return has(i) && has(j) && members[member[i]].piece == members[member[j]].piece;
    }
    /// Of two particles of one piece.
    WT_KERNEL bool can_meet(Index i, Index j) const {
        return elements[member[i]].bond_count > 0 &&
               length_squared(members[member[i]].rest - members[member[j]].rest) > square(BondTuning::never_collide);
    }
};

}  // namespace wavetank
