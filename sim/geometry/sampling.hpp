// Points on a shape and in it.
#pragma once

#include "sim/geometry/shape.hpp"

namespace wavetank {

struct SurfaceSample {
    Vec4 point;
    Vec4 normal;  ///< unit and outward; on a sharp edge or corner, between those of its faces
};

/// Samples at least `radius` apart that leave no point of the surface further than 1.5 radii from one: about
/// 0.62 / radius^2 to the unit of area. Corners and sharp edges come first. Samples that face away from each other, as
/// on the two sides of a thin wall, may lie closer. Throws InputError if there would be more than 50 million.
std::vector<SurfaceSample> poisson_disk_samples(const Shape& shape, float radius, std::uint32_t seed);

/// The centres of a cubic lattice, centred on the bounding box, that lie inside the shape, or within half a spacing of
/// a shell. A box of side L holds round(L / spacing) a side, and at least one. x varies fastest, then y.
/// Throws InputError if the bounding box holds more than 500 million.
std::vector<Vec4> lattice_points(const Shape& shape, float spacing);

}  // namespace wavetank
