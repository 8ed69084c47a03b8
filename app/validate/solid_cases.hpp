// Runs that hold solids, cloth and heat against closed forms.
#pragma once

#include "app/validate/case_options.hpp"
#include "app/validate/findings.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// Sums over all particles, fluid and solid.
struct MatterTotals {
    double mass = 0;
    double heat = 0;         ///< latent heat included; zero for liquid at 0 degrees Celsius
    double latent_heat = 0;  ///< that they lack of being liquid
    double coldest = 1e30;
    double hottest = -1e30;
    double mean_temperature = 0;  ///< by mass
};

/// The root of lambda exp(lambda^2) erf(lambda) = St / sqrt(pi).
double stefan_constant(double stefan_number);
MatterTotals matter_totals(const World& world);
/// The part of a floating solid that is under water. Each of its particles is a small cube, and the water is
/// twice as deep as its particles beside the solid are high on average.
double submerged_share(const World& world);

/// An ice cube floats in warm water and melts: its draught, mass, heat and the final temperature.
Findings ice_cube_case(const CaseOptions& options);
/// Two halves of a bar at different temperatures, against the error function.
Findings conduction_case(const CaseOptions& options);
/// Ice at its melting point against a hot wall, against Stefan's solution.
Findings stefan_case(const CaseOptions& options);
/// A stream at 4 m/s falls into a cloth, and into a box with walls of one particle.
Findings hammock_case(const CaseOptions& options);

}  // namespace wavetank
