// Lines and points at the picture's own resolution: the edges of glass, velocity arrows and a frame's marks.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

class MarksPass {
public:
    /// Into the current viewport.
    void draw(const Pass& pass);

private:
    void draw_marks(const Pass& pass);

    gl::Geometry geometry_{2};
};

}  // namespace wavetank
