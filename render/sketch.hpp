// A plain picture of a world, made with no OpenGL, to show while a slow driver compiles the shaders.
#pragma once

#include "render/camera.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// Particles as balls and bodies as flat triangles. Of a container only the far side shows.
Image sketch(const World& world, const Camera& camera, ImageSize size);

}  // namespace wavetank
