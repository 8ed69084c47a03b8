// A plane through a map, for the picture of what the method sees.
#pragma once

#include <functional>

#include "sim/boundary/body_wall.hpp"
#include "sim/boundary/maps/sparse_map.hpp"
#include "sim/boundary/wall_picture.hpp"

namespace wavetank {

/// `shown` turns what the map stores into the quantity. `normal` is a unit vector.
WallSlice slice_of(const MapView& map, const BodyWall& body, Vec4 point, Vec4 normal, float spacing,
                   const std::function<float(const MapReading&)>& shown);

}  // namespace wavetank
