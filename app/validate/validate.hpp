#pragma once

#include "app/cli/options.hpp"

namespace wavetank {

/// `wavetank validate`. Returns 1 if any figure misses.
int validate_command(const Options& options);

}  // namespace wavetank
