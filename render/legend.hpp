// The writing on a picture: legends, caption, clock, the heat factor and the labels of marks.
#pragma once

#include "render/camera.hpp"
#include "render/frame.hpp"
#include "render/overlay.hpp"

namespace wavetank {

Overlay writing_of(const Frame& frame, const Camera& camera, ImageSize view);
/// 1, 2 or 5 times a power of ten: the least that is not below `value`.
float round_up_nicely(float value);

}  // namespace wavetank
