// What two versions of a scene differ in, and how that reads.
#pragma once

#include "sim/scene/command.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {

/// False for the look, the film, the lesson, the hand, probes and events.
bool shapes_the_run(const Section& section);

/// Whether two scenes have the same items that shape the run, with the same values.
bool run_alike(const Scene& a, const Scene& b);

/// The values of `to` that differ from those of `from`, in the items that both have and that shape the run.
std::vector<SetParameter> differences(const Scene& from, const Scene& to);

/// Nothing if the path leads nowhere, as when its item has been deleted.
std::optional<Value> value_in(const Scene& scene, std::string_view path);

/// In a few words, such as "mirrored", "μ 0.3" or "ball density 800".
std::string describe_setting(const SetParameter& setting);

}  // namespace wavetank
