// What the world hands to a renderer or an exporter.
#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

enum class ParticleKind : std::uint8_t { fluid, solid_surface, solid_inner, cloth };

/// One particle, laid out as a vertex.
struct DrawParticle {
    float x, y, z;
    std::uint32_t id;
    float vx, vy, vz;
    std::uint32_t color;  ///< red, green, blue and opacity as bytes, red lowest
    float density;        ///< kg/m^3
    float pressure;       ///< Pa
    float temperature;    ///< degrees Celsius
    float kind;           ///< a ParticleKind

    WT_KERNEL Vec4 position() const { return {x, y, z}; }
    WT_KERNEL Vec4 velocity() const { return {vx, vy, vz}; }
    WT_KERNEL bool is_fluid() const { return kind == 0; }
};

}  // namespace wavetank
