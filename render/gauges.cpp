#include "render/gauges.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "render/color_map.hpp"
#include "render/legend.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/scene/probe_kinds.hpp"
#include "sim/world/instruments.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

const Vec4 gauge_color{1, 0.85F, 0.25F, 1};

void add_gauge(Frame& frame, const ProbeDef& probe, const Pose& frame_pose, Vec4 up, std::span<const double> values) {
    Marks& marks = frame.marks;
    if (probe.kind == ProbeKind::pose || probe.kind == ProbeKind::rotation) return;
    const float dot_radius = 0.004F * length(frame.stage.size());
    std::vector<Vec4> points = probe.takes_body() ? std::vector{Vec4()} : points_of(probe);
    for (std::size_t k = 0; k < points.size(); ++k) {
        points[k] = frame_pose.to_world(points[k]);
        if (probe.kind == ProbeKind::height) {
            const Vec4 foot =
                points[k] + (min(dot(up, frame.stage.low), dot(up, frame.stage.high)) - dot(up, points[k])) * up;
            points[k] += (static_cast<float>(values[k]) - dot(up, points[k])) * up;
            if (!is_row(probe)) marks.lines.push_back({foot, points[k], with_w(gauge_color, 0.7F), 1.2F});
        }
        if (!probe.takes_body())
            marks.points.push_back({points[k], gauge_color, (is_row(probe) ? 0.7F : 1) * dot_radius});
    }
    if (is_row(probe)) return marks.path(points, with_w(gauge_color, 0.7F), 1.2F);
    Vec4 place = points.front();
    if (probe.kind == ProbeKind::flow || probe.kind == ProbeKind::volume)
        marks.box({frame_pose.rotation, place}, probe.size, with_w(gauge_color, 0.8F), 1.4F);
    if (probe.kind == ProbeKind::ruler) {
        const Vec4 end = probe.to.value_or(place);
        marks.lines.push_back({place, end, gauge_color, 2});
        marks.points.push_back({end, gauge_color, dot_radius});
        place = 0.5F * (place + end);
    }
    const double reading = is_vector(probe.kind) ? std::hypot(values[0], values[1], values[2]) : values[0];
    marks.labels.push_back({place, probe.name + "  " + with_unit(reading, unit_of(probe.kind, frame.flat ? 2 : 3))});
}

/// Halves the triangle at its longest side until the pieces are small. Those outside `wet` are dropped.
void add_patches(Marks::Triangle t, float size, const Bounds& wet, std::vector<Marks::Triangle>& patches) {
    constexpr std::size_t most_patches = 200000;
    for (int turn = 0; turn < 2 && length(t.b - t.a) < max(length(t.c - t.b), length(t.a - t.c)); ++turn)
        t = {t.b, t.c, t.a};
    const float longest = length(t.b - t.a);
    if (patches.size() >= most_patches || !(wet.distance_squared(t.c) <= square(longest))) return;
    if (longest <= size) return patches.push_back(t);
    const Vec4 middle = 0.5F * (t.a + t.b);
    add_patches({t.a, middle, t.c}, size, wet, patches);
    add_patches({middle, t.b, t.c}, size, wet, patches);
}

/// The pressure is read in the water beside the wall, so it shows with every boundary method.
void paint_walls(Frame& frame, const World& world, ColorRange pressure_range) {
    const float spacing = world.spacing();
    std::vector<Marks::Triangle> patches;
    const std::vector<BodyView> bodies = world.bodies();
    const Bounds wet = world.stats().bounds.padded(spacing);
    for (std::size_t b = 0; b < bodies.size() && !wet.empty(); ++b) {
        const Shape& shape = *bodies[b].shape;
        const bool container = world.scene().bodies[b].container;
        for (const auto& corners : shape.mesh.triangles) {
            const auto at = [&](int k) { return bodies[b].state.pose.to_world(shape.mesh.vertices[corners.at(k)]); };
            if (shape.shell || !container) add_patches({at(0), at(1), at(2)}, 1.5F * spacing, wet, patches);
            if (shape.shell || container) add_patches({at(0), at(2), at(1)}, 1.5F * spacing, wet, patches);
        }
    }
    const auto normal_of = [](const Marks::Triangle& t) { return normalized(cross(t.b - t.a, t.c - t.a)); };
    std::vector<Vec4> points;
    points.reserve(patches.size());
    for (const Marks::Triangle& t : patches) points.push_back((t.a + t.b + t.c) / 3 + 0.5F * spacing * normal_of(t));
    const std::vector<float> pressures = pressures_at(world, points);
    Marks& marks = frame.marks;
    marks.quantity = "wall pressure (Pa)";
    marks.range = pressure_range;
    for (std::size_t k = 0; k < patches.size(); ++k) {
        if (std::isnan(pressures[k])) continue;
        const Vec4 lift = 0.05F * spacing * normal_of(patches[k]);
        const Vec4 color =
            map_color(marks_color_map, (pressures[k] - marks.range.low) / (marks.range.high - marks.range.low));
        marks.paint.push_back({patches[k].a + lift, patches[k].b + lift, patches[k].c + lift, color});
    }
}

}  // namespace

void add_probes(Frame& frame, const Scene& scene, const std::vector<double>& values, Vec4 up) {
    std::span<const double> rest(values);
    for (const ProbeDef& probe : scene.probes) {
        const auto body = static_cast<std::size_t>(std::ranges::find(scene.bodies, probe.body, &BodyDef::name) -
                                                   scene.bodies.begin());
        const bool rides = !probe.body.empty() && body < frame.bodies.size();
        const std::size_t count = columns_of(probe).size();
        add_gauge(frame, probe, rides ? frame.bodies[body].pose : Pose(), up, rest.first(count));
        rest = rest.subspan(count);
    }
}

void add_gauges(Frame& frame, const World& world, ColorRange pressure_range) {
    if (frame.look.markers) add_probes(frame, world.scene(), world.read_probes(), up_of(world));
    if (frame.look.wall_pressure) paint_walls(frame, world, pressure_range);
}

std::string with_unit(double value, std::string_view unit) {
    std::string name(unit);
    if (unit.starts_with("m³") && std::abs(value) < 1) {
        value *= 1000;
        name.replace(0, std::string_view("m³").size(), "L");
    } else if ((unit == "Pa" || unit.starts_with('N')) && std::abs(value) >= 1000) {
        value /= 1000;
        name.insert(0, "k");
    }
    // The digits stay as many while the value changes, so that the label holds still.
    const int digits = std::abs(value) >= 99.95 ? 0 : std::abs(value) >= 9.995 ? 1 : std::abs(value) >= 0.9995 ? 2 : 3;
    return fmt::format("{:.{}f} {}", std::abs(value) < 5e-4 ? 0.0 : value, digits, name);
}

}  // namespace wavetank
