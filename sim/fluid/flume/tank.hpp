// The room that the water has, which wavemakers, absorbers and outlets fit themselves to.
#pragma once

#include "sim/scene/scene.hpp"

namespace wavetank {

/// The box around the container nearest to `point`; the smallest, if several hold it. Without a container, the box
/// around the static bodies and the fluids as they start. It is empty if there are none.
Bounds tank_at(const Scene& scene, Vec4 point, float spacing);

/// The least and the greatest of a box's points along an axis, which may point either way.
inline float lowest_along(const Bounds& box, Vec4 axis) {
    return min(dot(box.low, axis), dot(box.high, axis));
}
inline float highest_along(const Bounds& box, Vec4 axis) {
    return max(dot(box.low, axis), dot(box.high, axis));
}

}  // namespace wavetank
