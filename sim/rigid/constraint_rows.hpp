// Turns contacts, joints and the hand into the rows and islands of `Constraints`.
#pragma once

#include "sim/rigid/constraints.hpp"
#include "sim/rigid/hand.hpp"
#include "sim/rigid/solver.hpp"

namespace wavetank::rigid {

/// Fills the rows, the islands and their members. Returns, for each of the problem's contacts, its normal row.
std::vector<Index> list_constraints(const Problem& problem, std::span<const Twist> coasting, const Hand& hand,
                                    Constraints& constraints);

}  // namespace wavetank::rigid
