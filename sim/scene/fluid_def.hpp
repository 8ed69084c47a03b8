// [[fluid]], [[emitter]], [[drain]], [[wavemaker]], [[absorber]], [[dye]] and [foam].
#pragma once

#include <optional>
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
    std::optional<double> level;  ///< makes it an outlet, which lets out only what keeps the surface at this height

    bool operator==(const DrainDef&) const = default;
};

enum class WaveKind : int { regular, solitary, jonswap };

/// A piston across the tank, with its face at the x of `position`. It sends waves towards +x.
struct WavemakerDef : Placed {
    WaveKind kind = WaveKind::regular;
    double height = 0.05;  ///< crest to trough; of a solitary wave, above still water; of a sea, significant
    double period = 1;     ///< of a sea, that of its spectrum's peak
    double peakedness = 3.3;
    int seed = 1;
    double ramp = 2;  ///< in periods
    double start = 0;
    double stop = 1e9;
    bool enabled = true;
    std::optional<double> depth;  ///< unset is measured

    bool operator==(const WavemakerDef&) const = default;
};

/// A box in which waves die.
struct AbsorberDef : Placed {
    Vec4 size{1, 1, 1};
    double strength = 1;
    Vec4 current;  ///< the velocity that it leaves the water with
    bool enabled = true;

    bool operator==(const AbsorberDef&) const = default;
};

/// A box that colours the fluid in it.
struct DyeDef : Placed {
    Vec4 size{0.1F, 0.1F, 0.1F};
    Vec4 color{0.90F, 0.20F, 0.25F};
    double start = 0;
    double stop = 1e9;
    bool enabled = true;

    bool operator==(const DyeDef&) const = default;
};

struct FoamDef {
    double amount = 0;
    int budget = 100000;

    bool operator==(const FoamDef&) const = default;
};

}  // namespace wavetank
