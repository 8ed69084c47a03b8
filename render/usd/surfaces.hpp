// A frame's liquids, solids and foam, in the form that a path tracer needs.
#pragma once

#include <array>

#include "render/frame.hpp"
#include "sim/compute/buffer.hpp"

namespace wavetank::usd {

struct MovingMesh {
    Mesh mesh;
    std::vector<Vec4> normals;
    std::vector<Vec4> velocities;
};

struct Liquid {
    std::uint32_t color;  ///< as in DrawParticle
    MovingMesh surface;
};

/// A closed surface for each liquid. Clear liquids share one, which has the colour of the oldest particle.
/// It reaches a little into whatever it wets: a gap of air there would shine like a mirror.
std::vector<Liquid> liquids_of(const Frame& frame, const std::vector<DrawParticle>& particles);
/// Its vertices move with the solids' particles nearby.
MovingMesh surface_of(const SolidView& solid, const std::vector<DrawParticle>& particles, float spacing);

struct Flecks {
    std::vector<Vec4> points;
    std::vector<Vec4> velocities;
    std::vector<float> widths;
};

/// Spray, foam and bubbles. Foam is lifted onto the surface.
std::array<Flecks, 3> flecks_of(const Frame& frame, const std::vector<Liquid>& liquids);

template <class Vertex>
std::vector<Vertex> on_host(const VertexSource<Vertex>& source, Backend backend) {
    Buffer<Vertex> vertices(backend, source.count);
    if (source.count > 0) source.write(vertices.data());
    return vertices.to_host();
}

}  // namespace wavetank::usd
