#pragma once

#include "sim/solid/lattice.hpp"

namespace wavetank {

/// What the surface that is drawn needs of a cell.
struct NodeLook {
    Vec4 position;  ///< w is the temperature
    Vec4 turn;
    float left = 0;  ///< the part that has not melted; zero only where there is no node
};

struct WriteNodeLooks {
    View<const Index> particle;
    View<const Vec4> position;
    View<const Vec4> travel;
    MatterViews matter;
    View<const Substance> substances;  ///< may be empty, and then nothing has melted
    View<const Vec4> turns;
    View<NodeLook> looks;
    float rewind;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = particle[cell];
        looks[cell] = {};
        if (i < 0) return;
        const MatterRef own = matter[i];
        const float latent = substances.size > 0 ? substances[own.substance].latent_heat : 0;
        // What is molten but still shut in must not show as a bubble.
        const float least = own.kind == ParticleKind::solid_inner ? 0.5F : 1e-3F;
        looks[cell] = {with_w(position[i] - rewind * travel[i], own.temperature), turns[cell],
                       latent > 0 ? max(1 - own.latent_heat / latent, least) : 1};
    }
};
WT_FOR_EACH(WriteNodeLooks);

}  // namespace wavetank
