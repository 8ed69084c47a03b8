// Hollow sphere, half-pipe, bowl and boat.
#include <algorithm>

#include "sim/geometry/generated/builders.hpp"
#include "sim/geometry/generated/generated.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/primitives.hpp"

namespace wavetank::generated {
namespace {

/// The hull at `level`, from 0 at the floor to 1 at the gunwale, moved inwards by `inset`. The bow points along x.
std::vector<Vec3d> waterline(Vec3d size, double level, double inset) {
    constexpr int stations = 16;
    const double depth = 0.82 * size.y;
    const double bilge = std::sqrt(1 - std::pow(1 - level, 3));
    const double half_beam = size.z / 2 * (0.68 + 0.24 * bilge + 0.08 * level) - inset;
    const double stern = -size.x * (0.46 + 0.04 * level) + inset;
    const double bow = size.x * (0.32 + 0.08 * bilge + 0.1 * level) - 2 * inset;
    const auto point = [&](int station, double side) {
        const double along = static_cast<double>(station) / stations;
        const double fore = std::max(0.0, (along - 0.375) / 0.625);
        const double aft = std::max(0.0, (0.375 - along) / 0.375);
        const double sheer = (size.y - depth) * level * level * (fore * fore + 0.2 * aft * aft);
        return Vec3d{stern + (bow - stern) * along, inset + (depth - inset) * level + sheer,
                     side * half_beam * (1 - std::pow(fore, 2.6) - 0.2 * aft * aft)};
    };
    std::vector<Vec3d> loop;
    for (int station = 0; station <= stations; ++station) loop.push_back(point(station, 1));
    for (int station = stations - 1; station >= 0; --station) loop.push_back(point(station, -1));
    return loop;
}

}  // namespace

Mesh hollow_sphere(const ShapeDef& def, double spacing) {
    const double radius = radius_of(def, 0.15);
    const double wall = thickness_of(def, 0.1 * radius, 0.9 * radius);
    Mesh mesh = primitive_mesh(ShapeKind::sphere, Vec3d{radius, 0, 0}.rounded(), spacing);
    Mesh cavity = mesh;
    scale(cavity, splat(static_cast<float>(1 - wall / radius)));
    turn_inside_out(cavity);
    append(mesh, cavity);
    return mesh;
}

Mesh half_pipe(const ShapeDef& def, double spacing) {
    const double radius = radius_of(def, 0.3);
    const double length = def.height > 0 ? def.height : def.size[2] > 0 ? def.size[2] : 2 * radius;
    const double wall = thickness_of(def, 0.07 * radius, 0.9 * radius);
    const int segments = circle_segments(radius, spacing / 4) / 2;
    const auto node = [&](int outer, int j, int end) {
        const double angle = full_turn / 2 * j / segments;
        const double out = outer == 1 ? radius : radius - wall;
        return Vec3d{out * std::cos(angle), -out * std::sin(angle), length * (end - 0.5)};
    };
    return Blocks{{1, segments, 1}, false, [](int, int, int) { return true; }, node}.mesh();
}

Mesh bowl(const ShapeDef& def, double spacing) {
    const double radius = radius_of(def, 0.15);
    const double height = height_of(def, 0.7 * radius);
    const double wall = thickness_of(def, 0.08 * radius, 0.5 * std::min(radius, height));
    const int segments = circle_segments(radius, spacing);
    const int steps = segments / 4;
    // A flat foot, a quarter of an ellipse, and a round lip.
    const double foot = 0.4 * radius;
    const double lip = height - wall / 2;
    const auto side = [&](int step, double inset) {
        const double angle = full_turn / 4 * step / steps;
        return Point2{foot + (radius - foot - inset) * std::sin(angle), lip - (lip - inset) * std::cos(angle)};
    };
    Outline outline{{0, 0}};
    for (int step = 0; step <= steps; ++step) outline.push_back(side(step, 0));
    for (int step = 1; step < 4; ++step) {
        const double angle = full_turn * step / 8;
        outline.push_back({radius - wall / 2 * (1 - std::cos(angle)), lip + wall / 2 * std::sin(angle)});
    }
    for (int step = steps; step >= 0; --step) outline.push_back(side(step, wall));
    outline.push_back({0, wall});
    return revolved(outline, segments);
}

Mesh boat(const ShapeDef& def) {
    const Vec3d size = min3(def.size) > 0 ? precise(def.size) : Vec3d{0.4, 0.11, 0.18};
    const double wall = thickness_of(def, 0.07 * size.z, std::min({0.15 * size.x, 0.4 * size.y, 0.25 * size.z}));
    constexpr std::array levels{0.0, 0.02, 0.08, 0.18, 0.32, 0.5, 0.75, 1.0};
    std::vector<std::vector<Vec3d>> loops(2 * levels.size());
    for (std::size_t i = 0; i < levels.size(); ++i) {
        loops[i] = waterline(size, levels[i], 0);
        loops[loops.size() - 1 - i] = waterline(size, levels[i], wall);
    }
    return lofted(loops);
}

}  // namespace wavetank::generated
