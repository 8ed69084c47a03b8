#pragma once

#include "app/cli/options.hpp"

namespace wavetank {

/// Opens the window, and returns the exit status once it is closed. Throws InputError and GraphicsError.
int run_window(const Options& options);
/// `wavetank thumbnails [SCENE] --out DIR` writes the pictures that the program is built with.
int thumbnails_command(const Options& options);

}  // namespace wavetank
