#pragma once

namespace wavetank {

/// The whole program. Returns the exit status: 0 done, 2 bad input, 1 any other failure.
int run_program(int argc, const char* const* argv);

}  // namespace wavetank
