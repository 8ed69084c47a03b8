// Shapes that are made by code. Each is one closed manifold; round ones have their axis along y, through the origin.
#pragma once

#include "sim/geometry/mesh.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank::generated {

/// These follow `radius`, `height`, `thickness` and `count`, and throw InputError if those contradict each other.
Mesh water_wheel(const ShapeDef& def);
Mesh gear(const ShapeDef& def);
Mesh tyre(const ShapeDef& def);
Mesh hollow_sphere(const ShapeDef& def, double spacing);
Mesh half_pipe(const ShapeDef& def, double spacing);
Mesh bowl(const ShapeDef& def, double spacing);
Mesh boat(const ShapeDef& def);
Mesh platform(const ShapeDef& def);
Mesh duck();
Mesh rabbit();

}  // namespace wavetank::generated
