// Long runs that hold solids, cloth and heat against closed forms.
#pragma once

#include <string>
#include <vector>

#include "sim/world/world.hpp"

namespace wavetank {

struct SolidFigure {
    std::string name;
    double measured = 0;
    double expected = 0;
    double tolerance = 0;  ///< absolute

    bool passes() const { return std::abs(measured - expected) <= tolerance; }
};

using SolidFigures = std::vector<SolidFigure>;

/// Sums over all particles, fluid and solid.
struct MatterTotals {
    double mass = 0;
    double heat = 0;  ///< latent heat included; zero for liquid at 0 degrees Celsius
    double coldest = 1e30;
    double hottest = -1e30;
    double mean_temperature = 0;  ///< by mass
};

MatterTotals matter_totals(const World& world);
/// The part of a floating solid that is under water. Each of its particles is a small cube, and the water is
/// twice as deep as its particles beside the solid are high on average.
double submerged_share(const World& world);

/// An ice cube floats in warm water and melts: its draught, mass, heat and the final temperature.
SolidFigures ice_cube_case(Backend backend);
/// Two halves of a bar at different temperatures, against the error function.
SolidFigures conduction_case(Backend backend);
/// Ice at its melting point against a hot wall, against Stefan's solution.
SolidFigures stefan_case(Backend backend);
/// A stream at 4 m/s falls into a cloth, or a box with walls of one particle, for `seconds`.
SolidFigures hammock_case(Backend backend, BoundaryKind boundary, double seconds = 5);
SolidFigures elastic_box_case(Backend backend, double seconds = 5);

}  // namespace wavetank
