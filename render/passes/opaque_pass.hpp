// The backdrop, opaque bodies and particles as balls: all that liquid is seen against.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

void draw_opaque(const Pass& pass, const gl::Target& scene, bool panorama);

}  // namespace wavetank
