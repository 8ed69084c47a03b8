// Two methods differ by a few per cent at each particle, and under pressure a particle snaps into even that gap. So
// after a switch each particle keeps the difference, and loses it step by step.
#pragma once

#include "sim/boundary/wall_term.hpp"

namespace wavetank {

struct HandoverTuning {
    /// With fewer steps the particles snap; with more, the new method is slow to show.
    static constexpr int steps = 120;
    /// Of the rest density. A particle that lacks more than this is at a free surface, and no wall held it.
    static constexpr float most_slack = 0.1F;
    /// Of the rest density. A larger difference would outlast the particle's stay at the wall as a phantom.
    static constexpr float most_difference = 0.2F;
};

struct RememberWallDensity {
    WallViews walls;
    View<const float> density;
    View<float> handover;

    WT_KERNEL void operator()(Index i) const {
        // A particle that a wall's own pressure or barrier held has slack, which counts as a gap too.
        const float slack = 1 - density[i] - walls.density[i];
        const bool was_held = walls.terms[i].count > 0 && slack > 0 && slack < HandoverTuning::most_slack;
        handover[i] = walls.density[i] + (was_held ? slack : 0);
    }
};
WT_FOR_EACH(RememberWallDensity);

/// Adds `share` of the difference to the new method's density. `is_first` turns the remembered density into it.
struct HandOverWallDensity {
    View<float> wall_density;
    View<float> handover;
    float share;
    bool is_first;

    WT_KERNEL void operator()(Index i) const {
        constexpr float most = HandoverTuning::most_difference;
        if (is_first) handover[i] = clamp(handover[i] - wall_density[i], -most, most);
        wall_density[i] += share * handover[i];
    }
};
WT_FOR_EACH(HandOverWallDensity);

}  // namespace wavetank
