#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

/// The answer to a closest-point query.
struct SurfacePoint {
    Vec4 point;
    Vec4 normal;         ///< unit, out of the solid: the gradient of `distance`. Towards the query for a shell.
    float distance = 0;  ///< negative inside; unsigned for a shell
};

}  // namespace wavetank
