// The ellipsoids that the screen-space surface is made of.
#pragma once

#include "sim/surface/splat_kernels.hpp"
#include "sim/surface/wrapped_grid.hpp"

namespace wavetank {

/// Keeps its working memory from one call to the next.
class SplatShaper {
public:
    explicit SplatShaper(Backend backend) : backend_(backend), grid_(backend) {}

    /// Writes a splat for each particle. Both arrays are in the back end's memory.
    void shape(View<const DrawParticle> particles, float spacing, Splat* splats, SurfaceOf which = SurfaceOf::fluid);

private:
    Backend backend_;
    WrappedGrid grid_;
};

}  // namespace wavetank
