#pragma once

#include "sim/compute/pairs.hpp"

namespace wavetank {

/// The pressure that a gauge would feel: the mean of the diagonal of the virial stress. The solver's own unknown
/// differs from it by the few per cent that the kernel's gradient loses in a disordered packing, and by patterns that
/// exert no force.
struct MechanicalPressure {
    /// The share of a lattice's virial that lies beyond a wall, per unit of wall density.
    static constexpr float hidden_share = 0.269F / 0.150F;
    static constexpr float planar_hidden_share = 0.336F / 0.159F;
    /// As in a corner.
    static constexpr float most_hidden = 0.6F;
    Pairs pairs;
    View<const float> pressure;
    View<const float> wall_density;

    WT_KERNEL float operator()(Index i) const {
        const float own = pressure[i];
        const Vec4 virial =
            pairs.sum(i, [&](const Pair& pair) { return (own + pressure[pair.j]) * pair.gradient() * pair.offset; });
        const float hidden = (pairs.kernel.is_planar() ? planar_hidden_share : hidden_share) * wall_density[i];
        return -sum3(virial) / (2 * pairs.kernel.dimensions) + own * min(hidden, most_hidden);
    }
};

}  // namespace wavetank
