// States of format 1 kept the clock, the bodies and the like as raw structs.
#pragma once

#include <optional>

#include "sim/compute/archive.hpp"

namespace wavetank {

/// The same state with each of those member by member, as records.hpp reads them; nothing if they already are.
std::optional<Chunks> migrate_format1_records(const Chunks& chunks);

}  // namespace wavetank
