#pragma once

#include "sim/particles/matter.hpp"
#include "sim/rigid/body_state.hpp"

namespace wavetank {

/// What each particle adds to the volume in a box, or to the flow through a plane. A particle counts as a cube one
/// spacing wide, so that a reading changes smoothly as it crosses a side.
struct ShareOfRegion {
    View<const Vec4> position;
    View<const Vec4> velocity;
    View<const float> volume;
    MatterViews matter;
    BodyState frame;  ///< of the region, which may ride on a body
    Vec4 half_size;
    int across;  ///< the axis across the plane, or -1 for a box
    float spacing;
    View<float> shares;  ///< in the volume of a particle, or that per second

    WT_KERNEL void operator()(Index i) const {
        const Vec4 distance = abs(frame.pose.to_local(position[i]));
        const Vec4 relative = transposed(frame.pose.rotation) * (velocity[i] - frame.velocity_at(position[i]));
        float share = matter[i].is_fluid() ? volume[i] : 0;
        for (int axis = 0; axis < 3; ++axis) {
            // Across the plane, a hat whose integral is 1 and whose values on any lattice of this spacing add up alike.
            share *= axis == across ? relative[axis] * max(1 - distance[axis] / spacing, 0.0F) / spacing
                                    : clamp((half_size[axis] - distance[axis]) / spacing + 0.5F, 0.0F, 1.0F);
        }
        shares[i] = share;
    }
};
WT_FOR_EACH(ShareOfRegion);

}  // namespace wavetank
