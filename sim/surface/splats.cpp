#include "sim/surface/splats.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/surface/lump_kernels.hpp"

namespace wavetank {

void SplatShaper::sort(View<const DrawParticle> particles, float spacing, SurfaceOf which) {
    particles_ = particles;
    spacing_ = spacing;
    sorted_ = grid_.build(particles, surface_reach * spacing, which);
}

void SplatShaper::shape(Splat* splats) {
    const Index count = particles_.size;
    coordinates_.resize(3 * (count + SplitPositions::spare));
    for_each(backend_, count, SplitPositions{.positions = sorted_.positions, .coordinates = coordinates_});
    for_each(backend_, count,
             ShapeSplats{.grid = sorted_, .coordinates = coordinates_, .spacing = spacing_, .splats = {splats, count}});
}

void SplatShaper::merge(Buffer<DrawParticle>& lumps) {
    const Index count = particles_.size;
    lump_starts_.resize(count + 1);
    for_each(backend_, count, MarkLumps{.grid = sorted_, .is_first = lump_starts_});
    exclusive_scan(lump_starts_, lump_starts_);
    lumps.resize(lump_starts_.get(count));
    for_each(backend_, count,
             AverageLumps{.grid = sorted_, .particles = particles_, .starts = lump_starts_, .lumps = lumps});
}

}  // namespace wavetank
