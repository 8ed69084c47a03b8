// Each paper's whole scheme, as values for the keys of [simulation].
//
// The fields of a SimulationDef always hold what runs. A key of the scheme is the scene's own if it differs from what
// the scene's paper gives it, or was set to just that. A change of paper rewrites all the others.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/scene/simulation_def.hpp"

namespace wavetank {

/// Lists the own keys that have their paper's values. Only files that hold every key need it.
inline constexpr std::string_view stated_keys_key = "stated_keys";

/// The defaults, but for what the paper does otherwise.
SimulationDef settings_of_paper(Paper paper);
void adopt_paper(SimulationDef& settings, Paper paper);

/// The keys that a paper sets.
std::vector<std::string_view> scheme_keys();
bool is_scheme_key(std::string_view key);
bool is_own_key(const SimulationDef& settings, std::string_view key);
/// Makes a key of the scheme the scene's own.
void state_key(SimulationDef& settings, std::string_view key);

/// The value of `stated_keys`: names, separated by spaces. Setting it throws InputError for one that no paper sets.
std::string stated_keys(const SimulationDef& settings);
void set_stated_keys(SimulationDef& settings, std::string_view names);

}  // namespace wavetank
