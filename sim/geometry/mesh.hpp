#pragma once

#include <array>
#include <vector>

#include "sim/compute/pose.hpp"

namespace wavetank {

/// Triangles wind anticlockwise seen from outside.
struct Mesh {
    std::vector<Vec4> vertices;
    std::vector<std::array<Index, 3>> triangles;
};

}  // namespace wavetank
