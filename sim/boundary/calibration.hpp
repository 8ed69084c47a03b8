// One wall for every method: each is placed so that still water rests half a spacing from the true surface.
// Lengths are in spacings, and densities are fractions of the rest density.
#pragma once

#include <functional>

#include "sim/boundary/gather_walls.hpp"

namespace wavetank {

/// What the first layer of a lattice lacks: 0.150, and in 2D 0.159.
double lattice_deficit(const SmoothingKernel& kernel);
/// The gradient that the first layer gets from the layer above it: 0.5. Under an even pressure p, that layer pushes it
/// down with 2 p times this, which the wall must balance.
double lattice_slope(const SmoothingKernel& kernel);
/// The spline integrated over a plane at this distance, or in 2D over a line.
double sheet_density(const SmoothingKernel& kernel, double distance);
/// The spline integrated over a solid whose weight at each signed distance from its flat surface is `weight`.
double flat_wall_density(const SmoothingKernel& kernel, double distance, const std::function<double(double)>& weight);

/// A method's density at some distance from a flat wall.
using WallProfile = std::function<double(double)>;

/// Where the profile supplies what the first layer lacks.
float distance_of_deficit(const SmoothingKernel& kernel, const WallProfile& profile);

/// Two conditions fix a method's wall: half a spacing from the surface it must supply the lattice's deficit, and be
/// steep enough to carry the pressure. With the first alone, the first layer sinks until the swept test stops it.
struct Calibration {
    float shift = 0;  ///< how far behind the true surface the method's wall stands
    float scale = 1;  ///< multiplies its support
    float gain = 1;   ///< multiplies its density
};

/// The profile must be positive up to `reach`. `push` is 2 if the wall has a pressure as high as the particle's.
Calibration calibrate_by_shift(const SmoothingKernel& kernel, const WallProfile& profile, double reach,
                               double push = 1);
/// For a method that cannot be shifted.
Calibration calibrate_by_scale(const SmoothingKernel& kernel, const WallProfile& profile);

/// `find(kernel)` for the kernel's dimensions, found once.
template <class Find>
auto once_per_dimension(const SmoothingKernel& kernel, Find find) {
    if (kernel.is_planar()) {
        static const auto planar = find(kernel);
        return planar;
    }
    static const auto spatial = find(kernel);
    return spatial;
}

WallFloor thin_wall_floor(const SmoothingKernel& kernel);

}  // namespace wavetank
