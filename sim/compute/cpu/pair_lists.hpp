// The CPU's neighbour lists: eight bytes a pair, found a vector of candidates at a time.
#pragma once

#include <array>
#include <vector>

#include "sim/compute/cpu/large_block.hpp"
#include "sim/compute/pairs.hpp"

namespace wavetank::cpu {

class PairLists {
public:
    /// Reads the positions, grid and reach of `pairs`, and points it to their lists.
    void build(Pairs& pairs, View<float> density);

private:
    std::array<std::vector<float>, 3> coordinates_;
    std::vector<PairList> lists_;
    LargeBlock store_;
    std::size_t capacity_ = 0;  ///< in lines
};

}  // namespace wavetank::cpu
