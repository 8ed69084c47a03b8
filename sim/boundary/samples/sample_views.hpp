// Wall samples as kernels read them.
#pragma once

#include "sim/compute/point_sets.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

struct SampleTraits {
    Vec4 normal;        ///< towards the fluid
    float depth = 0;    ///< behind the true surface
    float volume = 0;   ///< in unit volumes, while no other body is near
    float own_sum = 1;  ///< the sum of V W over its own body's samples, itself included
    /// The sum of V W over fluid that rests against the wall: 1 - gamma - beta in Band eq. 15.
    float fluid_at_rest = 0;
    Index body = 0;
    bool inner = false;  ///< of Shao's second layer
};

struct SampleViews {
    PointSets points;  ///< a set for each body
    View<const SampleTraits> traits;
    SmoothingKernel kernel;
};

}  // namespace wavetank
