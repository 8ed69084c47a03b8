#include "sim/surface/wrapped_grid.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {

WrappedGridView WrappedGrid::build(View<const DrawParticle> particles, float cell_size, SurfaceOf which) {
    const Backend backend = keys_.backend();
    GridWrap wrap{1 / cell_size};
    while (wrap.buckets() < particles.size && wrap.side < 256) wrap.side *= 2;
    keys_.resize(particles.size);
    positions_.resize(particles.size);
    for_each(backend, particles.size, AssignWrappedBuckets{wrap, particles, which == SurfaceOf::solids, keys_});
    sort_.sort(keys_, wrap.buckets() + 1);
    for_each(backend, particles.size, GatherWrappedPositions{particles, sort_.order(), positions_});
    return {wrap, sort_.starts(), sort_.order(), positions_};
}

}  // namespace wavetank
