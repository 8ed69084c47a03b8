// The scene as the simulation takes it. All that 2D and periodic sides change in a scene is changed here, once.
#pragma once

#include "sim/scene/space.hpp"

namespace wavetank {

/// In 2D, everything lies and moves in the plane, and each shape is cut by it. Fluids and solids that the plane misses
/// are left out; such bodies are fixed, and moved out of reach. With periodic sides, a box that spans a period reaches
/// on beyond both sides. Each wavemaker's paddle joins the end of the bodies.
Scene fitted(Scene scene, const Space& space);

HandDef fitted(HandDef hand, const Space& space);

/// Lines for the user on what `fitted` has left out.
std::vector<std::string> fitting_notes(const Scene& given, const Scene& fitted_scene);

}  // namespace wavetank
