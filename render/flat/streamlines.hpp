// Streamlines, as contours of the stream function. The same flow passes between any two neighbours, so they crowd where
// the water is fast, and they move smoothly from frame to frame.
#pragma once

#include "render/flat/field_grid.hpp"

namespace wavetank {

/// It runs with the flow.
struct StreamPiece {
    Vec4 from;
    Vec4 to;
    int line;  ///< pieces of one streamline have the same number
};

/// About `count` lines, or fewer if less than `least_flow`, in m^2/s, would pass between two of them.
std::vector<StreamPiece> streamlines(const FieldGrid& grid, int count, float least_flow);

}  // namespace wavetank
