// What else a choice of method changes. A paper brings its whole scheme. Pressure boundaries need a solver that can
// solve for the walls' pressures, and whichever is asked for, the other gives way.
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

/// What gives a view that paper's whole scheme, even where the scene or the user has chosen otherwise. Only the scene's
/// own accuracy stays. `own` are the view's settings, which would come back at a reset.
Commands whole_scheme(const Scene& scene, const OwnSettings& own, const std::string& paper, bool comparing);
/// The keys in which the scene departs from its paper's scheme.
std::vector<std::string_view> amended_keys(const Scene& scene);

/// Reads PATH=VALUE, or several separated by semicolons.
OwnSettings settings_of(std::string_view assignments);

}  // namespace wavetank
