// Motion blur and depth of field, as the mean of pictures from several moments and several places on the lens.
#pragma once

#include <vector>

#include "render/camera.hpp"

namespace wavetank {

struct Exposure {
    Camera camera;
    float moment = 0;  ///< simulated seconds after the frame's own time
    /// Of its picture, to the right and up, in tangents of the angle. It brings the plane in focus back into place.
    float shift_x = 0;
    float shift_y = 0;
};

/// The last is from the middle of the lens at the frame's time, and is the only one if nothing blurs.
std::vector<Exposure> exposures_of(const RenderDef& look, const Camera& camera);

}  // namespace wavetank
