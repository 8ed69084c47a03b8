// The passes take y for up. A scene with another up is turned for them.
#pragma once

#include "render/frame.hpp"

namespace wavetank {

Frame turned_frame(Frame frame, const Mat3& turn);

}  // namespace wavetank
