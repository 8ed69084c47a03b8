// The 2D view: the plane of a 2D scene, seen squarely and drawn like a figure in a book.
#pragma once

#include "render/flat/flat_painter.hpp"

namespace wavetank {

/// `Renderer` hands it the frames that have `flat` set. Of the camera it takes the target and the size of a pixel
/// there.
class FlatRenderer {
public:
    void draw(const Frame& frame, const Camera& camera, Canvas& canvas, PixelRect area);

private:
    FlatPainter painter_;
};

}  // namespace wavetank
