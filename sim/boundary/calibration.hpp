// One wall for every method: each is placed so that still water rests half a spacing from the true surface.
// Lengths are in spacings, and densities are fractions of the rest density.
#pragma once

#include <functional>

#include "sim/boundary/gather_walls.hpp"

namespace wavetank {

/// What the first layer of a cubic lattice lacks: 0.150.
double lattice_deficit();
/// The gradient that the first layer gets from the layer above it: 0.5. Under an even pressure p, that layer pushes it
/// down with 2 p times this, which the wall must balance.
double lattice_slope();
/// The spline integrated over a plane at this distance.
double sheet_density(double distance);
/// The spline integrated over a solid whose weight at each signed distance from its flat surface is `weight`.
double flat_wall_density(double distance, const std::function<double(double)>& weight);

/// A method's density at some distance from a flat wall.
using WallProfile = std::function<double(double)>;

struct Calibration {
    float shift = 0;  ///< how far behind the true surface the method's wall stands
    float gain = 1;   ///< multiplies its density
    float push = 1;   ///< see WallViews::push
};

/// Shifts the wall until it supplies the deficit, and takes the push that balances the lattice.
Calibration calibrate_by_shift(const WallProfile& profile);
/// For a method that prescribes its push: shifts the wall to where the profile is steep enough for that, and scales it
/// to supply the deficit. The profile must be positive up to `reach`.
Calibration calibrate_for_push(const WallProfile& profile, double push, double reach);
/// For a method that cannot be shifted: the factor on its support that makes the profile steep enough for `push`.
double calibrate_by_scale(const WallProfile& profile, double push);

WallFloor thin_wall_floor();

}  // namespace wavetank
