// The CPU's neighbour lists: eight bytes a pair, found a vector of candidates at a time.
#pragma once

#include <array>
#include <vector>

#include "sim/compute/pairs.hpp"

namespace wavetank::cpu {

class PairLists {
public:
    /// Reads the positions, grid and reach of `pairs`.
    View<const PairList> build(const Pairs& pairs, View<float> density);

private:
    std::array<std::vector<float>, 3> coordinates_;
    std::vector<std::vector<Index>> blocks_;
    std::vector<PairList> lists_;
};

}  // namespace wavetank::cpu
