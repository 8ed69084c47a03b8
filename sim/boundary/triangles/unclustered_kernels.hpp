// Chang's eq. 8 and 9, which he gives up: each triangle is judged from its own nearest point. The sum then dips on both
// sides of every seam (his fig. 5a), and depends on how the wall is cut.
#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/spline_tails.hpp"
#include "sim/boundary/wall_pieces.hpp"

namespace wavetank {

/// gamma_s = G(l) (n . d) A / l^2, and in 2D the same with the ring tail, over l
WT_KERNEL WallShare unclustered_rule(const SmoothingKernel& kernel, const WallPiece& piece) {
    // The rule grows without end towards the wall.
    constexpr float least_distance = 0.4F;
    const float l = max(length(piece.away), least_distance);
    const Vec4 direction = normalized(piece.away);
    const float shell = kernel.is_planar() ? l : square(l);
    const float tail = kernel.is_planar() ? spline_ring_tail(kernel.spline, l) : spline_shell_tail(l);
    const float seen = dot(piece.normal, direction) * piece.size;
    return {.gradient = -seen * (kernel.spline(l) + (kernel.dimensions - 1) * tail / (l * shell)) * direction,
            .density = seen * tail / shell};
}

struct UnclusteredField {
    View<const BodyWall> bodies;
    SmoothingKernel kernel;
    float gain;
    float reach;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& /*near*/) const {
        WallShare sum;
        for_each_wall_piece(bodies[body], local, reach, kernel.is_planar(),
                            [&](const WallPiece& piece) { sum += unclustered_rule(kernel, piece); });
        return gain * WallShare{.gradient = SmoothingKernel::support / reach * sum.gradient, .density = sum.density};
    }
};
WT_FOR_EACH(GatherWalls<UnclusteredField>);

}  // namespace wavetank
