#include "sim/boundary/find_symmetry.hpp"

#include <algorithm>

#include "sim/geometry/cut.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

struct SymmetryTuning {
    /// In spacings: how far the surface may lie from its turned self. The facets of our own round meshes are within
    /// 0.02. With more, a wall would stand noticeably off its surface.
    static constexpr float most_gap = 0.05F;
    /// The sine by which a face may lean around the axis. More is a tooth, a rib or the side of a hole, which should
    /// drag the water.
    static constexpr float most_lean = 0.1F;
    /// In radians. No regular polygon returns to itself after both.
    static constexpr std::array<float, 2> turns{1.0F, 2.4F};
};

bool is_round_about(const Shape& shape, Vec4 axis, float spacing) {
    const SurfaceView surface = host_view(shape);
    const float gap = SymmetryTuning::most_gap * spacing;
    const std::array<Mat3, 2> turns{rotation_by(SymmetryTuning::turns[0] * axis),
                                    rotation_by(SymmetryTuning::turns[1] * axis)};
    const auto stays_on_surface = [&](Vec4 point) {
        return std::ranges::all_of(
            turns, [&](const Mat3& turn) { return std::abs(surface.closest(turn * point, 2 * gap).distance) <= gap; });
    };
    const Mesh sides = sides_of(shape.outline, shape.bounds.size().z);
    const Mesh& mesh = shape.is_cut() ? sides : shape.mesh;
    const std::vector<Vec4>& vertices = mesh.vertices;
    const auto is_round = [&](const auto& corners) {
        const Vec4 a = vertices[corners[0]];
        const Vec4 b = vertices[corners[1]];
        const Vec4 c = vertices[corners[2]];
        const Vec4 centre = (a + b + c) / 3;
        const float lean = dot(normalized(cross(b - a, c - a)), normalized(cross(axis, centre)));
        return std::abs(lean) <= SymmetryTuning::most_lean && stays_on_surface(centre);
    };
    return std::ranges::all_of(mesh.triangles, is_round) && std::ranges::all_of(vertices, stays_on_surface);
}

Symmetry about(int axis) {
    return {
        .kind = Symmetry::Kind::axis, .axis = with_lane({}, axis, 1), .meridian = with_lane({}, axis == 0 ? 1 : 0, 1)};
}

}  // namespace

Symmetry find_symmetry(const Shape& shape, float spacing) {
    constexpr Symmetry::Kind ball = Symmetry::Kind::centre;
    if (shape.kind == ShapeKind::sphere) return {.kind = ball};
    if (shape.kind == ShapeKind::cylinder || shape.kind == ShapeKind::torus) return about(1);
    // A hole in a shell has no sides by which to find it.
    if (shape.kind == ShapeKind::box || shape.shell) return {};
    if (shape.is_cut()) return is_round_about(shape, about(2).axis, spacing) ? about(2) : Symmetry{};
    Symmetry found;
    for (int axis = 0; axis < 3; ++axis) {
        if (!is_round_about(shape, about(axis).axis, spacing)) continue;
        if (found.kind != Symmetry::Kind::none) return {.kind = ball};
        found = about(axis);
    }
    return found;
}

}  // namespace wavetank
