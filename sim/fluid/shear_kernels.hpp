// Particles that pressure packs together resist shear like wet sand. A particle's pressure p acts as the stress p M,
// where M is the identity only in a perfect packing. This takes the shear part of p M back out, and applies XSPH.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/operators.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

struct FindTransfers {
    static constexpr bool hot = true;
    WallViews walls;
    MatterViews matter;
    View<const Symmetric<Vec4>> moment;
    View<const float> pressure;
    View<const Vec4> velocity;
    TransferField transfers;
    float stickiness;
    float correction_dt;

    WT_KERNEL void operator()(Index i) const {
        constexpr float beside_wall = 0.02F;
        constexpr float in_corner = 0.22F;
        constexpr float largest_departure = 0.15F;
        Symmetric<Vec4> m = moment[i];
        if (walls.density[i] > beside_wall) {
            const Vec4 normal = normalized(walls.gradient[i]);
            const Vec4 across = m * normal;
            const Vec4 half = across - 0.25F * (trace(m) + dot(normal, across)) * normal;
            m = m + -2 * symmetric_part(tensor_product(half, normal));
        }
        const Symmetric<Vec4> shear = plus_identity(m, -trace(m) / SmoothingKernel::dimensions);
        const float scale =
            walls.density[i] < in_corner ? pressure[i] * largest_departure / max(norm(shear), largest_departure) : 0;
        transfers.set(i, Transfer<Vec4>{in_full(-correction_dt * scale * shear), velocity[i],
                                        matter[i].is_fluid() ? stickiness * matter[i].rest_density : 0});
    }
};
WT_FOR_EACH(FindTransfers);

struct ApplyTransfers {
    static constexpr bool hot = true;
    Operators sph;
    TransferField transfers;
    View<const float> mobility;
    View<Vec4> velocity;

    WT_KERNEL void operator()(auto i) const { velocity[i] = velocity[i] + mobility[i] * sph.exchange(transfers, i); }
};
WT_FOR_EACH(ApplyTransfers);

}  // namespace wavetank
