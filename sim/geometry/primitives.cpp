#include "sim/geometry/primitives.hpp"

#include <algorithm>
#include <numbers>

#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

constexpr double half_turn = std::numbers::pi;

void add_geodesic_face(Mesh& mesh, Vec3d a, Vec3d b, Vec3d c, int frequency, double radius) {
    const auto add = [&](int i, int j) {
        mesh.vertices.push_back((radius * normalized((frequency - i - j) * a + i * b + j * c)).rounded());
        return static_cast<Index>(mesh.vertices.size()) - 1;
    };
    for (int i = 0; i < frequency; ++i) {
        for (int j = 0; i + j < frequency; ++j) {
            mesh.triangles.push_back({add(i, j), add(i + 1, j), add(i, j + 1)});
            if (i + j + 1 < frequency) mesh.triangles.push_back({add(i + 1, j), add(i + 1, j + 1), add(i, j + 1)});
        }
    }
}

/// The radius of the regular polygon that has the area of the unit circle.
double equal_area_radius(int segments) {
    return std::sqrt(2 * half_turn / (segments * std::sin(2 * half_turn / segments)));
}

Mesh torus_mesh(double ring, double tube, double spacing) {
    const int around_ring = circle_segments(ring + tube, spacing);
    const int around_tube = circle_segments(tube, spacing) * 2 / 3;
    const double widening = equal_area_radius(around_ring);
    const double radius = tube * equal_area_radius(around_tube);
    Outline outline;
    for (int i = 0; i < around_tube; ++i) {
        const double angle = 2 * half_turn * i / around_tube;
        outline.push_back({widening * (ring + radius * std::cos(angle)), radius * std::sin(angle)});
    }
    return revolved(outline, around_ring);
}

MassMoments centred_moments(double volume, double xx, double yy, double zz) {
    return {volume, {}, {{{volume * xx, 0, 0}, {0, volume * yy, 0}, {0, 0, volume * zz}}}};
}

}  // namespace

int circle_segments(double radius, double spacing) {
    const double needed = half_turn * std::sqrt(radius / (2 * 0.02 * spacing));
    return 4 * static_cast<int>(std::ceil(std::clamp(needed, 48.0, 256.0) / 4));
}

Mesh box_mesh(Vec4 half) {
    Mesh mesh;
    for (int i = 0; i < 8; ++i) {
        mesh.vertices.push_back(half * Vec4(i % 2 == 0 ? -1 : 1, i / 2 % 2 == 0 ? -1 : 1, i / 4 == 0 ? -1 : 1));
    }
    constexpr Index faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    for (const auto& [a, b, c, d] : faces) {
        mesh.triangles.push_back({a, b, c});
        mesh.triangles.push_back({a, c, d});
    }
    return mesh;
}

Mesh sphere_mesh(double radius, int segments) {
    const int frequency = (segments + 5) / 6;
    // An icosahedron: two poles, and a zigzag of ten corners between them.
    const auto belt = [](int i) {
        const double angle = half_turn * (i % 10) / 5;
        return normalized(Vec3d{std::cos(angle), i % 2 == 0 ? 0.5 : -0.5, -std::sin(angle)});
    };
    Mesh mesh;
    for (int i = 0; i < 10; i += 2) {
        add_geodesic_face(mesh, {0, 1, 0}, belt(i), belt(i + 2), frequency, radius);
        add_geodesic_face(mesh, belt(i), belt(i + 1), belt(i + 2), frequency, radius);
        add_geodesic_face(mesh, belt(i + 1), belt(i + 3), belt(i + 2), frequency, radius);
        add_geodesic_face(mesh, {0, -1, 0}, belt(i + 3), belt(i + 1), frequency, radius);
    }
    return welded(mesh, static_cast<float>(1e-4 * radius));
}

Mesh revolved(const Outline& outline, int segments) {
    Mesh mesh;
    std::vector<Index> rings;
    for (const Point2 point : outline) {
        rings.push_back(static_cast<Index>(mesh.vertices.size()));
        for (int s = 0; s < (point.x > 0 ? segments : 1); ++s) {
            const double angle = 2 * half_turn * s / segments;
            mesh.vertices.push_back(Vec3d{point.x * std::cos(angle), point.y, -point.x * std::sin(angle)}.rounded());
        }
    }
    const auto at = [&](std::size_t i, int s) { return rings[i] + (outline[i].x > 0 ? s % segments : 0); };
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const std::size_t next = (i + 1) % outline.size();
        for (int s = 0; s < segments; ++s) {
            if (outline[i].x > 0) mesh.triangles.push_back({at(i, s), at(i, s + 1), at(next, s + 1)});
            if (outline[next].x > 0) mesh.triangles.push_back({at(i, s), at(next, s + 1), at(next, s)});
        }
    }
    return mesh;
}

Mesh primitive_mesh(ShapeKind kind, Vec4 extent, double spacing) {
    if (kind == ShapeKind::box) return box_mesh(extent);
    if (kind == ShapeKind::torus) return torus_mesh(extent[0], extent[1], spacing);
    const int segments = circle_segments(extent[0], spacing);
    if (kind == ShapeKind::cylinder) {
        const double radius = extent[0] * equal_area_radius(segments);
        return revolved({{0, -extent[1]}, {radius, -extent[1]}, {radius, extent[1]}, {0, extent[1]}}, segments);
    }
    Mesh mesh = sphere_mesh(extent[0], segments);
    scale(mesh, splat(static_cast<float>(std::cbrt(primitive_moments(kind, extent).volume / signed_volume(mesh)))));
    return mesh;
}

MassMoments primitive_moments(ShapeKind kind, Vec4 extent) {
    const auto [a, b, c] = precise(extent);
    if (kind == ShapeKind::box) {
        return centred_moments(8 * a * b * c, (b * b + c * c) / 3, (a * a + c * c) / 3, (a * a + b * b) / 3);
    }
    if (kind == ShapeKind::sphere) {
        return centred_moments(4 * half_turn * a * a * a / 3, 0.4 * a * a, 0.4 * a * a, 0.4 * a * a);
    }
    if (kind == ShapeKind::cylinder) {
        const double across = a * a / 4 + b * b / 3;
        return centred_moments(2 * half_turn * a * a * b, across, a * a / 2, across);
    }
    const double across = a * a / 2 + 5 * b * b / 8;
    return centred_moments(2 * half_turn * half_turn * a * b * b, across, a * a + 3 * b * b / 4, across);
}

Vec4 primitive_half_size(ShapeKind kind, Vec4 extent) {
    switch (kind) {
        case ShapeKind::sphere: return {extent[0], extent[0], extent[0]};
        case ShapeKind::cylinder: return {extent[0], extent[1], extent[0]};
        case ShapeKind::torus: return {extent[0] + extent[1], extent[1], extent[0] + extent[1]};
        default: return extent;
    }
}

}  // namespace wavetank
