// `wavetank film`.
#pragma once

#include "app/cli/options.hpp"
#include "sim/io/take/take.hpp"

namespace wavetank {

/// `options.take` is the take, and `options.scene` the scene that directs it, if not its own. `at` is the place in the
/// film of the screenshot.
int film_command(const Options& options, std::optional<double> at);

/// The scene that directs a take, with the changes of --set. Throws InputError for one that would need a new run.
Scene direction_of(const Take& take, const Options& options, std::vector<std::string>& notes);
/// One line, such as "3 s in 181 frames, 210 MB".
std::string describe_take(const Take& take);

}  // namespace wavetank
