// Evens out the triangles of an isosurface.
#pragma once

#include <functional>

#include "sim/geometry/mesh.hpp"

namespace wavetank {

/// Moves each vertex half way to the mean of its neighbours and then to `project` of that, unless that would fold a
/// triangle over.
void relax(Mesh& mesh, const std::function<Vec4(Vec4)>& project);

}  // namespace wavetank
