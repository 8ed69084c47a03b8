// Waves that cannot be made as they are asked for.
#pragma once

#include "sim/world/setup_warnings.hpp"

namespace wavetank {

/// A wavemaker with no water, waves that would break or that the spacing cannot resolve, and absorbers that are too
/// short for them.
std::vector<Warning> flume_warnings(const World& world);

}  // namespace wavetank
