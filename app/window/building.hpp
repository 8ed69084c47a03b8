// The edits that put a scene together. They need neither OpenGL nor ImGui, and throw InputError.
#pragma once

#include "app/window/document.hpp"
#include "app/window/tools/picking.hpp"

namespace wavetank {

/// It stands on the ground beside all that is there.
AddItem new_tank(const World& world, const Bounds& stage);
/// Across the tank that `point` is in, or else the stage, and swinging along x.
AddItem new_paddle(const World& world, const Bounds& stage, Vec4 point);

/// The box of water that fills a container to about that height: a whole number of spacings, and at least one.
Bounds water_in(const World& world, std::size_t container, float level);
/// How deep the fluid that `fill_container` made is; 0 if there is none.
double filled_depth(const World& world, std::size_t container);
/// Adds that water, or changes it if the container has been filled before.
Edit fill_container(const World& world, std::size_t container, float level);
/// Fills the hollow of an open body, such as a bowl, in which `point` lies, up to that point.
Edit fill_hollow(const World& world, std::size_t body, Vec4 point);

/// Moves the thing straight down until it touches a body or the ground.
Edit drop_to_floor(const World& world, const Bounds& stage, const Thing& thing);

}  // namespace wavetank
