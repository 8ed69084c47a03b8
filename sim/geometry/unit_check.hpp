// Catches a mesh that was drawn in other units than the scene.
#pragma once

#include "sim/geometry/shape.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

/// The longest side of the scene's containers and fluids, leaving out meshes whose size is their file's.
/// 50 spacings if there are none.
double scene_size(const Scene& scene, double spacing);

/// `build_shape` for an item of a scene, such as `body "ball"`, whose label starts every InputError. A mesh far too
/// large or too small for the scene is refused with a hint at `units` and `fit`.
std::shared_ptr<const Shape> build_checked_shape(const ShapeDef& def, const Scene& scene, double spacing,
                                                 const std::string& label);

}  // namespace wavetank
