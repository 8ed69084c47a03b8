// States of format 1 kept the particles in six arrays of raw structs, with further values in the vectors' spare lanes.
#pragma once

#include <optional>

#include "sim/compute/archive.hpp"

namespace wavetank {

/// The same state with its particles in named fields; nothing if they already are.
std::optional<Chunks> migrate_format1(const Chunks& chunks);

}  // namespace wavetank
