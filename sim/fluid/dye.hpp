// Dye: a colour that particles take on and carry. It changes nothing else about them.
#pragma once

#include "sim/particles/particles.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

/// Those of the scene's [[dye]] boxes that run at `time`, and the hand's brush.
void paint_dye(Particles& particles, const Scene& scene, double time);

}  // namespace wavetank
