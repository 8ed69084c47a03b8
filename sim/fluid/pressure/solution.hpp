// What a pressure solve finds.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

struct SolveReport {
    int iterations = 0;
    float max_speed = 0;  ///< infinite if the solve broke down
};

struct Solution {
    View<const Vec4> velocity;  ///< at the end of the step
    View<const Vec4> motion;    ///< the velocity that moves the positions
    View<const float> pressure;
    SolveReport report;
};

}  // namespace wavetank
