// [[fluid]], [[emitter]], [[drain]] and [foam].
#pragma once

#include <vector>

#include "sim/scene/material.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank {

struct FluidDef : Placed {
    ShapeDef shape;
    Material material;
    double temperature = 20;
    Vec4 velocity;
    Vec4 angular_velocity;     ///< degrees per second, about `position`
    std::vector<Vec4> points;  ///< if given, particles stand here (in the fluid's frame) and the shape is not used

    bool operator==(const FluidDef&) const = default;
};

enum class Nozzle : int { disc, rectangle };

/// Pours along `direction`, turned by `rotation`.
struct EmitterDef : Placed {
    Nozzle nozzle = Nozzle::disc;
    double radius = 0.05;
    double width = 0.1;
    double height = 0.1;
    Vec4 direction{0, -1, 0};
    double speed = 1;
    double start = 0;
    double stop = 1e9;
    bool enabled = true;
    Material material;
    double temperature = 20;

    bool operator==(const EmitterDef&) const = default;
};

/// A box that removes the fluid inside it, or with `outside`, all other fluid.
struct DrainDef : Placed {
    Vec4 size{0.1F, 0.1F, 0.1F};
    bool enabled = true;
    bool outside = false;

    bool operator==(const DrainDef&) const = default;
};

struct FoamDef {
    double amount = 0;
    int budget = 100000;

    bool operator==(const FoamDef&) const = default;
};

}  // namespace wavetank
