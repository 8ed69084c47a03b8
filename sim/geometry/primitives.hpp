// Meshes and mass moments of box, sphere, cylinder and torus.
#pragma once

#include "sim/geometry/mass_moments.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank {

/// A point of an outline in a plane.
struct Point2 {
    double x = 0, y = 0;
};
using Outline = std::vector<Point2>;

/// How many straight pieces keep a circle within a fiftieth of a spacing, and smooth to the eye. A multiple of 4.
int circle_segments(double radius, double spacing);

Mesh box_mesh(Vec4 half);
/// A geodesic sphere with about `segments` edges round it.
Mesh sphere_mesh(double radius, int segments);
/// Turns a closed anticlockwise outline of (distance from the axis, y) about the y axis.
Mesh revolved(const Outline& outline, int segments);

/// `extent` is as in Shape.
Mesh primitive_mesh(ShapeKind kind, Vec4 extent, double spacing);
MassMoments primitive_moments(ShapeKind kind, Vec4 extent);
Vec4 primitive_half_size(ShapeKind kind, Vec4 extent);

}  // namespace wavetank
