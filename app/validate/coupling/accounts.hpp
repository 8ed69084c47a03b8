// What a scene with bodies must keep: its fluid, its volume, and no more than its energy.
#pragma once

#include "app/validate/rig.hpp"

namespace wavetank {

/// The mean compression that may remain once an impact is over.
inline constexpr double allowed_compression = 0.004;
/// Of the energy above the floor. A fresh lattice a few particles deep lifts itself by up to half of this as it
/// settles.
inline constexpr double allowed_energy_rise = 0.02;

/// Of the fluid and the dynamic bodies, with y = 0 as the zero of height.
double mechanical_energy(const World& world);
/// The simulation's own count, or that of the particles found outside the static body "tank" if it is larger.
double leaks_of(const World& world);
/// Steps to `time`, and gives the mean compression at each step.
DataSeries record_compression(World& world, double time, const std::string& name);

}  // namespace wavetank
