#pragma once

#include <string>

namespace wavetank {

/// The absolute path of the checkout. `__FILE__` will not do, since ccache makes it relative.
std::string source_folder();

}  // namespace wavetank
