// Two methods differ by a few per cent at each particle, and under pressure a particle snaps into even that gap. So
// after a switch each particle keeps the difference, in the w of its `kick`, and loses it step by step.
#pragma once

#include "sim/boundary/wall_term.hpp"

namespace wavetank {

inline constexpr int handover_steps = 120;

struct RememberWallDensity {
    View<const WallTerm> terms;
    View<const float> density;
    View<Vec4> kick;

    WT_KERNEL void operator()(Index i) const {
        // A particle that a wall's own pressure or barrier held has slack, which counts as a gap too.
        const float slack = 1 - density[i] - terms[i].density();
        kick[i].w = terms[i].density() + (terms[i].count > 0 && slack > 0 && slack < 0.1F ? slack : 0);
    }
};
WT_FOR_EACH(RememberWallDensity);

/// Adds `share` of the difference to the new method's density. `is_first` turns the remembered density into it.
struct HandOverWallDensity {
    View<WallTerm> terms;
    View<Vec4> kick;
    float share;
    bool is_first;

    WT_KERNEL void operator()(Index i) const {
        if (is_first) kick[i].w = clamp(kick[i].w - terms[i].density(), -0.2F, 0.2F);
        terms[i].gradient.w += share * kick[i].w;
    }
};
WT_FOR_EACH(HandOverWallDensity);

}  // namespace wavetank
