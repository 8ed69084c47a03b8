// Houdini's classic binary point files (BGEO version 5), plain or gzip-compressed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

struct BgeoPoints {
    std::vector<Vec4> positions;
    std::vector<std::string> attributes;  ///< the names of the others, whose values are not read
};

/// Throws InputError, naming `name`.
BgeoPoints parse_bgeo(std::string_view bytes, const std::string& name);

}  // namespace wavetank
