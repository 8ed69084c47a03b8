#pragma once

#include "app/cli/options.hpp"

namespace wavetank {

/// `wavetank compare`. `boundary`, `solver` and `friction` are lists, and every combination is a view.
int compare_command(const Options& options);

}  // namespace wavetank
