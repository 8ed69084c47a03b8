// The storage behind a PairField.
#pragma once

#include "sim/compute/buffer.hpp"
#include "sim/compute/operators.hpp"

namespace wavetank {

template <class T>
class PairBuffer {
public:
    explicit PairBuffer(Backend backend) : values_(backend), moments_(backend) {}

    /// A field for the particles of `pairs`. Once they have moved, every value must be set again.
    PairField<T> field(const Pairs& pairs) {
        values_.resize(pairs.position.size);
        moments_.resize(values_.backend() == Backend::cpu ? values_.size() : 0);
        return {values_, moments_, pairs.levers()};
    }

private:
    Buffer<T> values_;
    Buffer<Vec4> moments_;
};

}  // namespace wavetank
