#include "sim/surface/flow.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/surface/flow_kernels.hpp"
#include "sim/surface/wrapped_grid.hpp"

namespace wavetank {

void velocities_between(Backend backend, View<const Vec4> earlier, View<Vec4> later, float seconds) {
    for_each(backend, later.size,
             VelocityBetween{.earlier = earlier, .later = later, .per_second = seconds > 0 ? 1 / seconds : 0});
}

void paint_vorticity(Backend backend, View<DrawParticle> particles, float spacing) {
    WrappedGrid grid(backend);
    const WrappedGridView sorted =
        grid.build({particles.data, particles.size}, surface_reach * spacing, SurfaceOf::fluid);
    for_each(backend, particles.size, PaintVorticity{.grid = sorted, .spacing = spacing, .particles = particles});
}

}  // namespace wavetank
