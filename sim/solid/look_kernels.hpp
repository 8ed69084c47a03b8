#pragma once

#include "sim/solid/lattice.hpp"

namespace wavetank {

/// What the surface that is drawn needs of a cell.
struct NodeLook {
    Vec4 position;
    Vec4 turn;  ///< of its region
    float temperature = 0;
    float stress = 0;
    float left = 0;  ///< the part that has not melted; zero only where there is no node
};

struct WriteNodeLooks {
    /// The least that is left of a node, so that zero can mean no node; and of an inner one, since what is molten but
    /// still shut in must not show as a bubble.
    static constexpr float least_left = 1e-3F;
    static constexpr float least_left_inside = 0.5F;
    View<const Index> particle;
    View<const Vec4> position;
    View<const Vec4> travel;
    MatterViews matter;
    View<const Substance> substances;  ///< may be empty, and then nothing has melted
    View<const Vec4> turns;
    View<const Index> member;  ///< per particle, or -1
    View<const float> stress;  ///< per member; may be empty
    View<NodeLook> looks;
    float rewind;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = particle[cell];
        looks[cell] = {};
        if (i < 0) return;
        const MatterRef own = matter[i];
        const float latent = substances.size > 0 ? substances[own.substance].latent_heat : 0;
        const float least = own.kind == ParticleKind::solid_inner ? least_left_inside : least_left;
        looks[cell] = {.position = xyz(position[i] - rewind * travel[i]),
                       .turn = turns[cell],
                       .temperature = own.temperature,
                       .stress = stress.size > 0 && member[i] >= 0 ? stress[member[i]] : 0,
                       .left = latent > 0 ? max(1 - own.latent_heat / latent, least) : 1};
    }
};
WT_FOR_EACH(WriteNodeLooks);

}  // namespace wavetank
