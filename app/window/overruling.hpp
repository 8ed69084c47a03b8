// A user's own change wins over the scene's timed events.
#pragma once

#include "app/window/document.hpp"

namespace wavetank {

inline constexpr const char* keeps_path = "hand.keeps";

/// The command that adds to `hand.keeps` those of `paths` that the scene has events for.
SetParameter keep_from_events(const Scene& scene, const std::vector<std::string>& paths);

/// Adds that command to an edit which an event after `time` would undo. An edit of the events gives them all their
/// say again. Returns whether any event is newly overruled.
bool overrule_events(Edit& edit, const Scene& scene, double time);

}  // namespace wavetank
