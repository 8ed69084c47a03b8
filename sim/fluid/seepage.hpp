// The pressure of water that seeps between a body and the wall that it lies on; see seepage_kernels.hpp.
#pragma once

#include "sim/fluid/step_input.hpp"

namespace wavetank {

struct BodyPatch;
struct PatchFinding;
struct GapSums;

/// It carries nothing from step to step: its impulses wait among the walls' late loads.
class Seepage {
public:
    explicit Seepage(Backend backend);

    /// Follows a step that has ended, once the particles have their pairs again. Without dynamic bodies it runs no
    /// kernel.
    void press(const StepInput& in, const Shapes& shapes);

private:
    /// What a body's patches were cut from.
    struct Source {
        std::shared_ptr<const Shape> shape;  ///< null unless the body is dynamic
        bool two_sided = false;

        bool operator==(const Source&) const = default;
    };

    void follow_bodies(const StepInput& in, const Shapes& shapes);

    std::vector<Source> sources_;
    Buffer<BodyPatch> patches_;
    Buffer<PatchFinding> findings_;
    Buffer<GapSums> sums_;
};

}  // namespace wavetank
