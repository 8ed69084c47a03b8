// What is laid over the liquid, and dimmed where it lies under it: foam and glass.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

void draw_translucent(const Pass& pass, const gl::Target& scene);

}  // namespace wavetank
