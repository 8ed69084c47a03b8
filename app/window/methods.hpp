// Pressure boundaries need a solver that can solve for the walls' pressures. Whichever is asked for, the other gives
// way.
#pragma once

#include "app/window/document.hpp"

namespace wavetank {

bool solves_wall_pressure(std::string_view solver);

struct Concession {
    SetParameter setting;
    std::string note;
};

/// What else must change for the scene to take these settings, if anything.
std::optional<Concession> reconcile_method(const Scene& scene, const OwnSettings& settings);
/// Each view with its concession.
Layout reconciled(const Scene& scene, Layout layout);

/// Reads PATH=VALUE, or several separated by semicolons.
OwnSettings settings_of(std::string_view assignments);

}  // namespace wavetank
