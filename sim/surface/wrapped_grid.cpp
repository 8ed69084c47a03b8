#include "sim/surface/wrapped_grid.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {

WrappedGridView WrappedGrid::build(View<const DrawParticle> particles, float cell_size, SurfaceOf which) {
    const Backend backend = keys_.backend();
    GridWrap wrap{.cells_per_metre = 1 / cell_size};
    while (wrap.buckets() < particles.size && wrap.side < GridWrap::longest_side) wrap.side *= 2;
    keys_.resize(particles.size);
    positions_.resize(particles.size);
    for_each(backend, particles.size,
             AssignWrappedBuckets{
                 .wrap = wrap, .particles = particles, .solids = which == SurfaceOf::solids, .keys = keys_});
    sort_.sort(keys_, wrap.buckets() + 1);
    for_each(backend, particles.size,
             GatherWrappedPositions{.particles = particles, .order = sort_.order(), .positions = positions_});
    return {.wrap = wrap, .starts = sort_.starts(), .order = sort_.order(), .positions = positions_};
}

}  // namespace wavetank
