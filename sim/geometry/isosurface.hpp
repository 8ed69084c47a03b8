// Marching cubes on the host.
#pragma once

#include "sim/geometry/mesh.hpp"

namespace wavetank {

/// Values at the nodes of a cubic grid; x varies fastest, then y.
struct ScalarGrid {
    Vec4 origin;
    float cell = 1;
    std::array<int, 3> nodes{};
    std::vector<float> values;

    /// Covers `bounds` with a cell and a half to spare, and holds `value` everywhere.
    static ScalarGrid around(const Bounds& bounds, float cell, float value);

    std::size_t index(int x, int y, int z) const { return (static_cast<std::size_t>(z) * nodes[1] + y) * nodes[0] + x; }
    Vec4 position(int x, int y, int z) const {
        return origin + cell * Vec4(static_cast<float>(x), static_cast<float>(y), static_cast<float>(z));
    }
};

/// The surface round the negative values. It is a closed manifold if none of the grid's outermost nodes is negative.
Mesh extract_isosurface(const ScalarGrid& grid);

}  // namespace wavetank
