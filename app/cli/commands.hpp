// The subcommands. Each returns the exit status, and throws InputError for bad input.
#pragma once

#include <string>

#include "app/cli/options.hpp"

namespace wavetank {

/// `wavetank [SCENE]`.
int open_command(const Options& options);
int run_command(const Options& options);
int bench_command(const Options& options);
int bench_suite_command(const Options& options);
int convert_command(const std::string& source, const std::string& target);
int list_command();
int info_command();

/// Such as "wavetank 1.2.3".
std::string program_version();

}  // namespace wavetank
