// The parts of `check_scene` that commands use on their own.
#pragma once

#include <cstdint>

#include "sim/scene/section.hpp"

namespace wavetank {

/// Whether `name` is empty, or that of a body, solid or cloth.
bool can_hold(const Scene& scene, const std::string& name);

/// Throws ParameterError if `item`, which is new or has changed in a key other than its name, makes a valid scene
/// invalid. The cost does not depend on the number of events.
void check_change(const Scene& scene, Item item);
/// Throws ParameterError unless the item's name can stand in a path and is its own.
void check_name(const Scene& scene, Item item);

/// How many items this thread has checked so far: a measure of work that no other load on the machine changes.
std::int64_t items_checked();

}  // namespace wavetank
