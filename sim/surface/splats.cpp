#include "sim/surface/splats.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {

void SplatShaper::shape(View<const DrawParticle> particles, float spacing, Splat* splats, SurfaceOf which) {
    const WrappedGridView grid = grid_.build(particles, surface_reach * spacing, which);
    for_each(backend_, particles.size, ShapeSplats{grid, spacing, {splats, particles.size}});
}

}  // namespace wavetank
