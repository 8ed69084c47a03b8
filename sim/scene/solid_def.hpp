// [[solid]], [[cloth]] and [[heater]].
#pragma once

#include <vector>

#include "sim/scene/material.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank {

struct SolidDef : Placed {
    ShapeDef shape;
    double hollow = 0;  ///< the thickness of the wall that is left; 0 leaves all
    bool open_top = false;
    Material material = material_preset("jelly");
    double temperature = -5;
    Vec4 velocity;
    Vec4 angular_velocity;
    int half_width = 2;
    double interface_tension = 0;  ///< Shao eq. 9
    std::vector<Vec4> pins;        ///< pairs of opposite corners of boxes in the world; what starts in one is fixed

    bool operator==(const SolidDef&) const = default;
};

enum class ClothPins : int { none, corners, edges, two_edges, one_edge };

/// A sheet in the x-z plane of its frame.
struct ClothDef : Placed {
    double width = 0.5;
    double length = 0.5;
    Material material = material_preset("rubber");
    double temperature = 20;
    int half_width = 1;
    double interface_tension = 0;
    ClothPins pinned = ClothPins::corners;
    std::vector<Vec4> pins;

    bool operator==(const ClothDef&) const = default;
};

/// A ball in which particles share `power`; a negative power cools.
struct HeaterDef : Placed {
    double radius = 0.1;
    double power = 1000;
    bool enabled = true;

    bool operator==(const HeaterDef&) const = default;
};

}  // namespace wavetank
