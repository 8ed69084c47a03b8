// Ways to make closed meshes, shared by the generated shapes.
#pragma once

#include <functional>
#include <numbers>

#include "sim/geometry/mesh.hpp"
#include "sim/geometry/vec3d.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank::generated {

inline constexpr double full_turn = 2 * std::numbers::pi;

/// Anticlockwise about y, from x.
inline Vec3d polar(double radius, double angle, double y) {
    return {radius * std::cos(angle), y, -radius * std::sin(angle)};
}

/// A skin over closed loops of equally many points, with a fan over the first and the last.
Mesh lofted(const std::vector<std::vector<Vec3d>>& loops);

/// The surface of the filled cells of a bent grid. It is a manifold unless two of them meet at an edge or corner alone.
struct Blocks {
    std::array<int, 3> cells{};
    bool ring = false;  ///< the second axis closes on itself
    std::function<bool(int, int, int)> filled;
    std::function<Vec3d(int, int, int)> node;

    Mesh mesh() const;
};

/// Keys with their defaults. `size` stands in for a missing radius or height, so that walls keep their thickness.
double radius_of(const ShapeDef& def, double otherwise);
double height_of(const ShapeDef& def, double otherwise);
double thickness_of(const ShapeDef& def, double otherwise, double most);
int count_of(const ShapeDef& def, int otherwise, int least, int most);

}  // namespace wavetank::generated
