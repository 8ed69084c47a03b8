// Every field of the particles, in the order of their ids.
#pragma once

#include <string>
#include <vector>

#include "sim/compute/field_values.hpp"
#include "sim/world/world.hpp"

namespace wavetank::python {

std::vector<std::string> field_names(const World& world);
/// What exported files hold is that of the moment shown, and all else that of the end of the last step.
/// Throws InputError, with a suggestion, if there is no such field.
FieldValues field_by_id(const World& world, const std::string& name);

}  // namespace wavetank::python
