// What is wrong with a scene before it has taken a step.
#pragma once

#include <string>
#include <vector>

#include "sim/world/world.hpp"

namespace wavetank {

struct Warning {
    std::string subject;  ///< such as "leaks" or "body.ball"; each is reported once
    std::string text;
};

/// No fluid, fluid that was left out, bodies too small for the spacing, and coordinates too large for it.
std::vector<Warning> setup_warnings(const World& world);

/// Fluid that was left out in amounts that may well be meant.
std::vector<std::string> setup_notes(const World& world);

/// Between static walls, and too narrow for a particle. It matters once fluid gets there.
struct NarrowGap {
    std::vector<Vec4> places;
    Warning warning;
};

std::vector<NarrowGap> narrow_gaps(const World& world);

}  // namespace wavetank
