// Things that fit themselves to the tank that they are put in. The first key of each is its name.
#pragma once

#include "sim/world/world.hpp"

namespace wavetank {

/// At the x of `point`, with a wave that suits the tank's water and the spacing.
AddItem new_wavemaker(const World& world, Vec4 point);
/// From `point` to the nearer end of the tank.
AddItem new_absorber(const World& world, Vec4 point);
/// An emitter in the nearer end of the tank, from its floor up to `point`.
AddItem new_inlet(const World& world, Vec4 point);
/// A drain in the nearer end of the tank that holds the level at `point`.
AddItem new_outlet(const World& world, Vec4 point);

/// Bodies drawn in the x-y plane. They reach across the tank, so they stay walls in 3D.
AddItem new_wall(const World& world, Vec4 from, Vec4 to, bool floats);
/// Throws InputError if the sides cross.
AddItem new_polygon(const World& world, const std::vector<Vec4>& corners, bool floats);

}  // namespace wavetank
