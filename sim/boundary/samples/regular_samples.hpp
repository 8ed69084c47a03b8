// Wall samples as Band and Shao have them: as far apart as the fluid's particles.
#pragma once

#include "sim/geometry/sampling.hpp"

namespace wavetank {

/// On a box they stand in rows, from edge to edge, and on an outline evenly. Any other surface gets as many at random.
std::vector<SurfaceSample> regular_samples(const Shape& shape, float pitch, std::uint32_t seed);

}  // namespace wavetank
