#pragma once

#include <map>
#include <string_view>

namespace wavetank {

/// Files compiled into the program by cmake/Embed.cmake: their bytes by relative path.
using EmbeddedFiles = std::map<std::string_view, std::string_view>;

}  // namespace wavetank
