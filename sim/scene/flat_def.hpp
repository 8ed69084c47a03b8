// [flat]: how a 2D scene is drawn. It never changes the run.
#pragma once

#include <optional>

#include "sim/compute/vec.hpp"

namespace wavetank {

struct FlatDef {
    bool enabled = true;  ///< off hands a 2D scene to the 3D renderer
    int contours = 10;    ///< about this many, over the legend's range
    bool streamlines = false;
    double trails = 0;  ///< in seconds
    int trail_count = 300;
    bool axes = true;
    std::optional<Vec4> center;  ///< of the part that is framed; unset is the scene's
    std::optional<Vec4> size;

    bool operator==(const FlatDef&) const = default;
};

}  // namespace wavetank
