// The opening of an emitter, and the layer of particles that fills it.
#pragma once

#include <vector>

#include "sim/compute/pose.hpp"
#include "sim/scene/fluid_def.hpp"

namespace wavetank {

/// Its frame has the stream along z. In 2D it is a slot, one spacing high, and its x lies in the plane.
struct NozzleView {
    Pose pose;
    float half_width;
    float half_height;
    bool round;
    float speed;

    /// How far a point of its own frame lies outside the stream; negative inside.
    WT_KERNEL float beside(Vec4 local) const {
        return round ? sqrtf(square(local.x) + square(local.y)) - half_width
                     : max(fabsf(local.x) - half_width, fabsf(local.y) - half_height);
    }
    WT_KERNEL bool covers(Vec4 local) const {
        return round ? square(local.x) + square(local.y) <= square(half_width)
                     : fabsf(local.x) <= half_width && fabsf(local.y) <= half_height;
    }
};

NozzleView nozzle_of(const EmitterDef& emitter, float spacing, bool is_planar);
/// One layer, in the nozzle's frame.
std::vector<Vec4> nozzle_points(const NozzleView& nozzle, float spacing);
/// The opening's area over a particle's: what a layer would hold if particles could be divided.
float particles_across(const NozzleView& nozzle, float spacing);

}  // namespace wavetank
