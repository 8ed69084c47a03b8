// Builds and holds what a BodyFinder reads.
#pragma once

#include <span>

#include "sim/boundary/body_wall.hpp"
#include "sim/compute/buffer.hpp"

namespace wavetank {

class BodyIndex {
public:
    explicit BodyIndex(Backend backend) : masks_(backend) {}

    /// `boxes` holds the bounds of each body.
    void build(std::span<const Bounds> boxes, float margin);
    const BodyFinder& finder() const { return finder_; }

private:
    Buffer<std::uint32_t> masks_;
    BodyFinder finder_;
};

}  // namespace wavetank
