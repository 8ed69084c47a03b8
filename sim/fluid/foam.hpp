// Spray, foam and bubbles. They follow the fluid and never act on it.
#pragma once

#include "sim/fluid/foam_kernels.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {

class Foam {
public:
    explicit Foam(Backend backend) : flecks_(backend), spare_(backend), air_(backend), starts_(backend) {}

    /// Follows a step that has ended, whose number `steps` is. With an amount of 0 it does nothing.
    void step(const StepInput& in, std::int64_t steps);
    /// Its chunks are named foam.*.
    void archive(Archive& archive);

    /// Some may have ended since they were last swept up; those have no life left.
    const Buffer<Fleck>& flecks() const { return flecks_; }
    /// Fills a `fleck_vertex` for each fleck in the back end's memory, `rewind` of the last step before its end.
    void write(Vec4* vertices, float rewind) const;

private:
    void renew(const StepInput& in, const FoamFluid& fluid, std::int64_t steps);

    Buffer<Fleck> flecks_;
    Buffer<Fleck> spare_;
    Buffer<Air> air_;
    Buffer<Index> starts_;
};

}  // namespace wavetank
