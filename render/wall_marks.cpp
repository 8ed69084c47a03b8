#include "render/wall_marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "render/color_map.hpp"
#include "render/legend.hpp"

namespace wavetank {
namespace {

/// In spacings.
constexpr float sample_radius = 0.17F;
constexpr float near_water = 2.5F;
constexpr float near_cursor = 5;
constexpr int contour_count = 5;
constexpr std::size_t most_angle_labels = 6;

/// Round ends, and a few wild values left out, keep the legend steady from frame to frame.
ColorRange range_of(std::vector<float> values) {
    std::erase_if(values, [](float value) { return !std::isfinite(value); });
    if (values.empty()) return {};
    const auto outliers = static_cast<std::ptrdiff_t>(values.size() / 200);
    std::nth_element(values.begin(), values.begin() + outliers, values.end());
    const float low = values[outliers];
    std::nth_element(values.begin(), values.end() - 1 - outliers, values.end());
    const float high = *(values.end() - 1 - outliers);
    return {low < 0 ? -round_up_nicely(-low) : 0, high > 0 || low >= 0 ? round_up_nicely(high) : 0};
}

Vec4 color_in(ColorRange range, float value) {
    return map_color(marks_color_map, (value - range.low) / (range.high - range.low));
}

/// Where the values, which are in w, cross `level` within a triangle.
void add_contour(Marks& marks, const std::array<Vec4, 3>& corners, float level) {
    std::array<Vec4, 2> ends;
    std::size_t found = 0;
    for (std::size_t k = 0; k < 3; ++k) {
        const Vec4 from = corners[k], to = corners[(k + 1) % 3];
        if ((from.w < level) != (to.w < level))
            ends.at(found++) = xyz(from + (level - from.w) / (to.w - from.w) * (to - from));
    }
    if (found == 2) marks.lines.push_back({ends[0], ends[1], {1, 1, 1, 0.8F}, 1.1F});
}

void add_slice(Marks& marks, const WallSlice& slice) {
    const int rows = static_cast<int>(slice.values.size()) / max(slice.columns, 1);
    const auto corner = [&](int i, int j) {
        return with_w(slice.origin + static_cast<float>(i) * slice.across + static_cast<float>(j) * slice.up,
                      slice.values[i + j * slice.columns]);
    };
    const float step = marks.range.high / contour_count;
    for (int j = 0; j + 1 < rows; ++j) {
        for (int i = 0; i + 1 < slice.columns; ++i) {
            for (const Vec4 third : {corner(i + 1, j), corner(i, j + 1)}) {
                const std::array<Vec4, 3> corners{corner(i, j), third, corner(i + 1, j + 1)};
                if (std::ranges::any_of(corners, [](Vec4 c) { return c.w <= 0; })) continue;
                const float mean = (corners[0].w + corners[1].w + corners[2].w) / 3;
                // The field fades out, so that the water shows through its faint rim.
                const float opacity = min(0.3F + 2 * mean / marks.range.high, 0.9F);
                marks.triangles.push_back(
                    {xyz(corners[0]), xyz(corners[1]), xyz(corners[2]), with_w(color_in(marks.range, mean), opacity)});
                for (int level = 1; level < contour_count; ++level)
                    add_contour(marks, corners, step * static_cast<float>(level));
            }
        }
    }
    for (std::size_t k = 0; k + 1 < slice.cell_edges.size(); k += 2)
        marks.lines.push_back({slice.cell_edges[k], slice.cell_edges[k + 1], {0, 0, 0, 0.35F}, 0.8F});
}

/// Each triangle's edges, and the cone from the eye to the part of it that the kernel reaches.
void add_triangles(Marks& marks, const WallPicture& picture) {
    const Vec4 orange(1, 0.62F, 0.15F);
    const std::array<Vec4, 4> tints{{orange, {0.2F, 0.8F, 0.5F}, {0.9F, 0.3F, 0.6F}, {0.95F, 0.9F, 0.2F}}};
    std::vector<std::pair<float, Vec4>> angles;
    for (const auto& triangle : picture.triangles.triangles) {
        const std::vector<Vec4>& corners = picture.triangles.vertices;
        const Vec4 a = corners[triangle[0]], b = corners[triangle[1]], c = corners[triangle[2]];
        const Vec4 tint = tints[angles.size() % tints.size()];
        marks.triangles.push_back({a, b, c, with_w(tint, 0.18F)});
        marks.path({a, b, c, a}, with_w(orange, 0.95F), 1.3F);
        const std::vector<Vec4> part = part_in_ball(a, b, c, picture.eye, picture.reach);
        if (part.size() < 3) continue;
        Vec4 middle;
        for (std::size_t k = 0; k < part.size(); ++k) {
            const Vec4 next = part[(k + 1) % part.size()];
            marks.triangles.push_back({part[0], part[k], next, with_w(tint, 0.7F)});
            marks.triangles.push_back({picture.eye, part[k], next, with_w(tint, 0.25F)});
            marks.lines.push_back({part[k], next, with_w(tint, 1), 1.5F});
            middle += part[k] / static_cast<float>(part.size());
        }
        angles.emplace_back(solid_angle_of(part, picture.eye), middle);
    }
    if (angles.empty()) return;
    marks.points.push_back({picture.eye, {1, 1, 1, 1}, 0.08F * picture.reach});
    std::ranges::sort(angles, {}, [](const auto& angle) { return -angle.first; });
    angles.resize(std::min(angles.size(), most_angle_labels));
    for (const auto& [angle, middle] : angles) marks.labels.push_back({middle, fmt::format("{:.2f} sr", angle)});
}

}  // namespace

void keep_samples_in_view(WallPicture& picture, Vec4 sight, const Bounds& water, std::optional<Vec4> cursor,
                          float spacing) {
    if (picture.normals.size() != picture.points.size()) return;
    // A wall that is seen edge on, as all are in a section, hides nothing.
    constexpr float edge_on = 0.05F;
    const Bounds wet = water.padded(near_water * spacing);
    std::vector<Vec4> kept;
    for (std::size_t k = 0; k < picture.points.size(); ++k) {
        const Vec4 place = xyz(picture.points[k]);
        const bool is_behind_water = dot(picture.normals[k], sight) < edge_on && (water.empty() || wet.contains(place));
        if (is_behind_water || (cursor && length(place - *cursor) < near_cursor * spacing))
            kept.push_back(picture.points[k]);
    }
    picture.points = std::move(kept);
    picture.normals.clear();
}

std::vector<Vec4> part_in_ball(Vec4 a, Vec4 b, Vec4 c, Vec4 centre, float radius) {
    constexpr int sides = 48;
    const Vec4 normal = normalized(cross(b - a, c - a));
    const float height = dot(centre - a, normal);
    if (std::abs(height) >= radius) return {};
    const Vec4 first = std::sqrt(square(radius) - square(height)) * normalized(b - a);
    std::vector<Vec4> polygon;
    for (int side = 0; side < sides; ++side) {
        const float angle = 2 * pi * static_cast<float>(side) / sides;
        polygon.push_back(centre - height * normal + std::cos(angle) * first + std::sin(angle) * cross(normal, first));
    }
    for (const auto& [start, end] : {std::pair(a, b), {b, c}, {c, a}}) {
        const Vec4 inward = cross(normal, end - start);
        const std::vector<Vec4> whole = std::exchange(polygon, {});
        for (std::size_t k = 0; k < whole.size(); ++k) {
            const Vec4 from = whole[k], to = whole[(k + 1) % whole.size()];
            const float before = dot(from - start, inward), after = dot(to - start, inward);
            if (before >= 0) polygon.push_back(from);
            if ((before < 0) != (after < 0)) polygon.push_back(from + before / (before - after) * (to - from));
        }
    }
    return polygon;
}

/// Van Oosterom and Strackee 1983, for each triangle of a fan.
float solid_angle_of(const std::vector<Vec4>& polygon, Vec4 eye) {
    float sum = 0;
    for (std::size_t k = 1; k + 1 < polygon.size(); ++k) {
        const Vec4 a = normalized(polygon[0] - eye), b = normalized(polygon[k] - eye),
                   c = normalized(polygon[k + 1] - eye);
        sum += 2 * std::atan2(std::abs(dot(a, cross(b, c))), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return sum;
}

void Marks::wall(const WallPicture& picture, float spacing) {
    std::vector<float> values;
    values.reserve(picture.points.size());
    for (const Vec4 sample : picture.points) values.push_back(sample.w);
    for (const WallSlice& slice : picture.slices)
        std::ranges::copy_if(slice.values, std::back_inserter(values), [](float value) { return value > 0; });
    if (!values.empty()) {
        quantity = picture.quantity;
        range = range_of(std::move(values));
    }
    for (const Vec4 sample : picture.points)
        points.push_back({xyz(sample), color_in(range, sample.w), sample_radius * spacing});
    for (const WallSlice& slice : picture.slices) add_slice(*this, slice);
    add_triangles(*this, picture);
}

}  // namespace wavetank
