#pragma once

#include "sim/compute/device.hpp"

namespace wavetank::cpu {

/// Its memory is the host's, and all its work is done when a call returns.
const Device& device();

}  // namespace wavetank::cpu
