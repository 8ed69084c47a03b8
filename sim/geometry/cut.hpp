// What the plane of a 2D scene cuts from a shape.
#pragma once

#include "sim/geometry/sampling.hpp"

namespace wavetank {

/// Whether the plane passes through the shape.
bool is_cut_by(const Shape& whole, const PlaneCut& cut);

/// The prism of the cut, one spacing thick about z = 0. A rectangle is a box and a disc a sphere, since their distances
/// in the plane are those. Throws InputError if the plane misses the shape.
Shape cut_shape(std::shared_ptr<const Shape> whole, const PlaneCut& cut, double spacing);

/// A prism without its two caps.
Mesh sides_of(const std::vector<Polyline>& outline, float thickness);

/// Points along an outline, evenly and at most `pitch` apart between its sharp corners, each of which has one.
std::vector<SurfaceSample> outline_samples(const std::vector<Polyline>& outline, float pitch);

}  // namespace wavetank
