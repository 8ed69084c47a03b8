// The light from all directions, as an equirectangular picture.
#pragma once

#include <string>
#include <vector>

#include "render/image.hpp"
#include "sim/compute/vec.hpp"

namespace wavetank {

/// The top row is the zenith, and the middle column looks along -z, with +x to its right.
struct Panorama {
    ImageSize size;
    std::vector<Vec4> light;  ///< linear
};

/// Averaged down to at most 4096 pixels a side. Throws InputError.
Panorama read_panorama(const std::string& path);
/// The light on a level surface.
Vec4 mean_from_above(const Panorama& panorama);

}  // namespace wavetank
