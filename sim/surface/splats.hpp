// The ellipsoids that the screen-space surface is made of.
#pragma once

#include "sim/surface/splat_kernels.hpp"
#include "sim/surface/wrapped_grid.hpp"

namespace wavetank {

/// Keeps its working memory from one call to the next.
class SplatShaper {
public:
    explicit SplatShaper(Backend backend)
        : backend_(backend), grid_(backend), coordinates_(backend), lump_starts_(backend) {}

    /// Chooses the particles for the two calls below. All arrays are in the back end's memory.
    void sort(View<const DrawParticle> particles, float spacing, SurfaceOf which = SurfaceOf::fluid);
    /// Writes a splat for each particle.
    void shape(Splat* splats);
    /// Merges about a dozen particles into each lump, whose id says how many it stands for.
    void merge(Buffer<DrawParticle>& lumps);

private:
    Backend backend_;
    WrappedGrid grid_;
    View<const DrawParticle> particles_;
    float spacing_ = 1;
    WrappedGridView sorted_;
    Buffer<float> coordinates_;
    Buffer<Index> lump_starts_;
};

}  // namespace wavetank
