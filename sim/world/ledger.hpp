// What a world notes about itself, for the watchdog and for those who show it. No step depends on it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/fluid/filling.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {

struct WorldParts;

struct Ledger {
    Vec4 up{0, 1, 0};
    mutable std::vector<FillReport> fills;       ///< see `fill_reports`
    std::map<std::string, std::int64_t> poured;  ///< particles by emitter, since this object was made
    bool has_dropped_spill = false;
};

/// Of the fluids at the start. They are worked out when first asked for, which must be before the first step.
const std::vector<FillReport>& fill_reports(const WorldParts& world);
/// The particles from `first` on have just been poured.
void note_poured(WorldParts& world, Index first);

}  // namespace wavetank
