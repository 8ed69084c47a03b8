// `wavetank sweep`.
#pragma once

#include <string>
#include <vector>

#include "app/cli/options.hpp"

namespace wavetank {

struct SweepOptions {
    std::vector<std::string> vary;  ///< PATH=VALUES
    int jobs = 0;                   ///< runs at one time; 0 fills the cores
    double after = 0;               ///< the simulated time at which means and peaks start
};

/// Returns 0 if every run is done, and otherwise 1. Throws InputError if none can start.
int sweep_command(const Options& options, const SweepOptions& sweep);

}  // namespace wavetank
