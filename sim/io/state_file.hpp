// States as files: versioned, checksummed, and complete with the files that their scene uses.
#pragma once

#include <string>
#include <string_view>

#include "sim/io/container.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// Atomic: a crash or a full disk leaves the old file whole.
void save_state(const State& state, const std::string& path);
/// Throws InputError, naming the file, if it is truncated, damaged or not a state.
State load_state(const std::string& path);

ContainerParts parts_of_state(const State& state);
State state_from_parts(const ContainerParts& parts, const std::string& name);

}  // namespace wavetank
