#include "sim/boundary/maps/map_slice.hpp"

namespace wavetank {
namespace {

constexpr float points_per_spacing = 3;
constexpr float most_points_per_radius = 250;
/// Less than this is not shown.
constexpr float faintest = 2e-3F;

/// The lines in which the plane cuts the faces of the cells, wherever `is_shown`. All is in the map's frame.
std::vector<Vec4> cell_edges(const MapView& map, Vec4 centre, Vec4 normal, float radius,
                             const std::function<bool(Vec4)>& is_shown) {
    // A face that is more nearly parallel to the plane is not drawn.
    constexpr float least_sine = 0.3F;
    const float cell = 1 / map.inverse_cell_size;
    const int count = static_cast<int>(radius / cell) + 1;
    std::vector<Vec4> ends;
    for (int axis = 0; axis < 3 && static_cast<float>(count) < most_points_per_radius; ++axis) {
        Vec4 unit;
        unit.set(axis, 1);
        const Vec4 rising = unit - dot(unit, normal) * normal;
        if (length(rising) < least_sine) continue;
        const Vec4 along = cell * normalized(cross(normal, unit));
        const float first_face = map.origin[axis] + cell * std::round((centre[axis] - map.origin[axis]) / cell);
        for (int face = -count; face <= count; ++face) {
            const float rise = first_face + cell * static_cast<float>(face) - centre[axis];
            for (int piece = -count; piece < count; ++piece) {
                const Vec4 from = centre + rise / rising[axis] * rising + static_cast<float>(piece) * along;
                if (is_shown(from + 0.5F * along)) ends.insert(ends.end(), {from, from + along});
            }
        }
    }
    return ends;
}

}  // namespace

WallSlice slice_of(const MapView& map, const BodyWall& body, Vec4 point, Vec4 normal, float spacing,
                   const std::function<float(const MapReading&)>& shown) {
    const Pose& pose = body.state.pose;
    const Vec4 u = normalized(cross(normal, std::abs(normal[1]) < 0.9F ? Vec4(0, 1, 0) : Vec4(1, 0, 0)));
    const Vec4 v = cross(normal, u);
    const Vec4 centre = pose.position - dot(pose.position - point, normal) * normal;
    const float radius = length(map.origin);
    const float step = max(spacing / points_per_spacing, radius / most_points_per_radius);
    const int count = static_cast<int>(radius / step);
    const auto value_at = [&](Vec4 local) {
        const float value = shown(map.at(local));
        return value > faintest ? value : 0;
    };
    WallSlice slice{.origin = centre - step * static_cast<float>(count) * (u + v),
                    .across = step * u,
                    .up = step * v,
                    .columns = 2 * count + 1};
    for (int j = 0; j < slice.columns; ++j) {
        for (int i = 0; i < slice.columns; ++i) {
            slice.values.push_back(value_at(body.inverse.to_world(slice.origin + static_cast<float>(i) * slice.across +
                                                                  static_cast<float>(j) * slice.up)));
        }
    }
    slice.cell_edges = cell_edges(map, body.inverse.to_world(centre), body.inverse.rotation * normal, radius,
                                  [&](Vec4 local) { return value_at(local) > 0; });
    for (Vec4& end : slice.cell_edges) end = pose.to_world(end);
    return slice;
}

}  // namespace wavetank
