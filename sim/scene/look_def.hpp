// [camera] and [render]. The simulation never reads them.
#pragma once

#include <optional>

#include "sim/compute/vec.hpp"

namespace wavetank {

struct CameraDef {
    std::optional<Vec4> position;  ///< unset frames the whole scene
    std::optional<Vec4> target;
    double fov = 35;

    bool operator==(const CameraDef&) const = default;
};

enum class FluidView : int { particles, surface, mesh };
enum class ColorBy : int { material, speed, pressure, density, temperature };

struct RenderDef {
    FluidView view = FluidView::surface;
    ColorBy color = ColorBy::speed;

    bool operator==(const RenderDef&) const = default;
};

}  // namespace wavetank
