// Controls that lead from a paper to our scheme, and to the paper's own size.
#pragma once

#include "app/window/panels/panels.hpp"

namespace wavetank {

/// A switch for each of our additions, with what it cures.
void addition_switches(App& app);
/// Nothing unless the lesson knows how many particles its paper had.
void paper_size_button(App& app);

}  // namespace wavetank
