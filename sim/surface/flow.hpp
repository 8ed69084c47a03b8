// How what is drawn moves. All arrays are in the back end's memory.
#pragma once

#include "sim/compute/buffer.hpp"
#include "sim/particles/draw_data.hpp"

namespace wavetank {

/// Turns the positions in `later` into velocities.
void velocities_between(Backend backend, View<const Vec4> earlier, View<Vec4> later, float seconds);
/// Puts the size of the fluid's vorticity, in 1/s, in place of its pressure.
void paint_vorticity(Backend backend, View<DrawParticle> particles, float spacing);

}  // namespace wavetank
