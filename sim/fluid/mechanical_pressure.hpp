#pragma once

#include "sim/compute/pairs.hpp"

namespace wavetank {

/// The pressure that a gauge would feel: a third of the trace of the virial stress. The solver's own unknown differs
/// from it by the few per cent that the kernel's gradient loses in a disordered packing, and by patterns that exert no
/// force.
struct MechanicalPressure {
    /// The share of a lattice's virial that lies beyond a wall, per unit of wall density.
    static constexpr float hidden_share = 0.269F / 0.150F;
    Pairs pairs;
    View<const float> pressure;
    View<const float> wall_density;

    WT_KERNEL float operator()(Index i) const {
        const float own = pressure[i];
        const Vec4 virial =
            pairs.sum(i, [&](const Pair& pair) { return (own + pressure[pair.j]) * pair.gradient() * pair.offset; });
        return -sum3(virial) / (2 * SmoothingKernel::dimensions) + own * min(hidden_share * wall_density[i], 0.6F);
    }
};

}  // namespace wavetank
