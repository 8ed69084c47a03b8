#pragma once

#include "app/cli/options.hpp"

namespace wavetank {

/// `wavetank validate`. Returns 1 if a figure misses that is not known to, or by more than is known.
int validate_command(const Options& options);

}  // namespace wavetank
