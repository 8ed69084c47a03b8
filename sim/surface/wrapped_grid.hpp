// Neighbour search among the particles of a picture, which may show a moment between two steps.
#pragma once

#include "sim/compute/sort.hpp"
#include "sim/surface/wrapped_grid_kernels.hpp"

namespace wavetank {

enum class SurfaceOf { fluid, solids };

class WrappedGrid {
public:
    explicit WrappedGrid(Backend backend) : keys_(backend), sort_(backend), positions_(backend) {}

    /// The view holds until the next call.
    WrappedGridView build(View<const DrawParticle> particles, float cell_size, SurfaceOf which);

private:
    Buffer<Index> keys_;
    BucketSort sort_;
    Buffer<Vec4> positions_;
};

}  // namespace wavetank
