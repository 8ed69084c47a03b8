// What a boundary method sees, as marks.
#pragma once

#include <optional>

#include "render/frame.hpp"

namespace wavetank {

/// Drops the samples that would hide the water or say nothing about it. Those stay that face the viewer and are near
/// the water, and all those around `cursor`.
void keep_samples_in_view(WallPicture& picture, Vec4 sight, const Bounds& water, std::optional<Vec4> cursor,
                          float spacing);

/// The part of a triangle within a ball, as a polygon.
std::vector<Vec4> part_in_ball(Vec4 a, Vec4 b, Vec4 c, Vec4 centre, float radius);
/// That a flat, convex polygon subtends.
float solid_angle_of(const std::vector<Vec4>& polygon, Vec4 eye);

}  // namespace wavetank
