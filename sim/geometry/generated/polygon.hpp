// A flat outline of straight sides, drawn out along z.
#pragma once

#include <span>

#include "sim/geometry/mesh.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank::generated {

/// It stays where its corners are. Throws InputError if they enclose nothing or its sides cross.
Mesh polygon(const ShapeDef& def);

/// Whether the closed outline through these corners, in the x-y plane, crosses or touches itself.
bool crosses_itself(std::span<const Vec4> corners);

}  // namespace wavetank::generated
