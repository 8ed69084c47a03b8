#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

/// One particle's row of the equation. The same slope gives the force of its pressure and the change of its density, so
/// pressure does no work on fluid that keeps its density.
struct PressureRow {
    Vec4 slope;  ///< the gradient of its density; w is the stiffness

    /// dt^2 over the diagonal.
    WT_KERNEL float stiffness() const { return slope[3]; }
};

}  // namespace wavetank
