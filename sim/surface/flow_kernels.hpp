// How what is drawn moves.
#pragma once

#include "sim/surface/splat_kernels.hpp"

namespace wavetank {

/// Turns the later of two positions into the velocity between them.
struct VelocityBetween {
    View<const Vec4> earlier;
    View<Vec4> later;
    float per_second;

    WT_KERNEL void operator()(Index i) const { later[i] = per_second * xyz(later[i] - earlier[i]); }
};
WT_FOR_EACH(VelocityBetween);

/// The gradient of the velocity that fits the neighbours best, G = (sum w dv r^T) (sum w r r^T)^-1, is exact for a
/// rigid turn even at the surface. The size of its curl replaces the pressure, which no call reads.
struct PaintVorticity {
    /// Of the spread's trace, added along each axis, so that a sheet or a plane of particles has an inverse.
    static constexpr float regularity = 1e-3F;
    WrappedGridView grid;  ///< with cells of `surface_reach`
    float spacing;
    View<DrawParticle> particles;

    WT_KERNEL void operator()(Index place) const {
        if (!grid.holds(place)) return;
        DrawParticle& own = particles[grid.order[place]];
        const GridCell cell = grid.wrap.cell_of(own.position());
        Mat3 spread = zero_matrix(), shear = zero_matrix();
        for (int k = 0; k < 27; ++k) {
            const Index bucket = grid.wrap.bucket_of({cell.x + k % 3 - 1, cell.y + k / 3 % 3 - 1, cell.z + k / 9 - 1});
            for (Index other = grid.starts[bucket]; other < grid.starts[bucket + 1]; ++other) {
                const Vec4 offset = xyz(grid.positions[other] - grid.positions[place]) / spacing;
                const Vec4 weighted = surface_weight(length_squared(offset)) * offset;
                spread = spread + outer(offset, weighted);
                shear = shear + outer(particles[grid.order[other]].velocity() - own.velocity(), weighted);
            }
        }
        spread = spread + (regularity * (spread.x[0] + spread.y[1] + spread.z[2]) + 1e-6F) * Mat3{};
        const Mat3 adjugate{cross(spread.y, spread.z), cross(spread.z, spread.x), cross(spread.x, spread.y)};
        const Mat3 gradient = 1 / (spacing * dot(spread.x, adjugate.x)) * (shear * adjugate);
        own.pressure =
            length(Vec4(gradient.y[2] - gradient.z[1], gradient.z[0] - gradient.x[2], gradient.x[1] - gradient.y[0]));
    }
};
WT_FOR_EACH(PaintVorticity);

}  // namespace wavetank
