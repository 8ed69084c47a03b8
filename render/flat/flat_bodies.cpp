#include "render/flat/flat_bodies.hpp"

#include "sim/geometry/shape.hpp"

namespace wavetank {
namespace {

const Vec4 highlight_color{1, 0.85F, 0.4F, 1};

/// The cap of a prism that faces the eye.
void fill_cut(FlatPainter& painter, const FrameBody& body, Vec4 color) {
    for (const auto& corners : body.mesh->triangles) {
        const auto at = [&](std::size_t k) { return body.mesh->vertices[corners.at(k)]; };
        if (at(0).z > 0 && at(1).z > 0 && at(2).z > 0)
            painter.triangle(body.pose.to_world(at(0)), body.pose.to_world(at(1)), body.pose.to_world(at(2)), color);
    }
}

/// `outwards` moves it away from the shape's inside, in metres.
void trace_cut(FlatPainter& painter, const Shape& shape, const Pose& pose, Vec4 color, float width, float outwards) {
    for (const Polyline& line : shape.outline) {
        const auto normal = [&](std::size_t edge) { return normalized(cross(line[edge + 1] - line[edge], {0, 0, 1})); };
        const auto corner = [&](std::size_t k) {
            if (!line.closed || outwards == 0) return pose.to_world(line[k]);
            // The mitre of a very sharp corner is cut short.
            constexpr float least_agreement = 0.3F;
            const Vec4 before = normal(k + line.edge_count() - 1), after = normal(k);
            return pose.to_world(line[k] + outwards / max(1 + dot(before, after), least_agreement) * (before + after));
        };
        for (std::size_t k = 0; k < line.edge_count(); ++k) painter.line(corner(k), corner(k + 1), color, width);
    }
}

/// Calls `draw(body, shape)` for those that the plane passes through.
void for_each_cut(const Frame& frame, const auto& draw) {
    for (std::size_t b = 0; b < frame.bodies.size() && b < frame.flat->shapes.size(); ++b) {
        if (frame.flat->shapes[b]->is_cut()) draw(frame.bodies[b], *frame.flat->shapes[b]);
    }
}

}  // namespace

void paint_tank_insides(FlatPainter& painter, const Frame& frame, const FlatInks& inks) {
    for_each_cut(frame, [&](const FrameBody& body, const Shape& /*shape*/) {
        if (body.container) fill_cut(painter, body, inks.tank);
    });
}

void paint_bodies(FlatPainter& painter, const Frame& frame, const FlatView& view, const FlatInks& inks) {
    // A body that is see-through in 3D is so to show what is behind it, and here nothing is.
    for_each_cut(frame, [&](const FrameBody& body, const Shape& /*shape*/) {
        if (!body.container) fill_cut(painter, body, with_w(body.color, 1));
    });
    const float wall_width = max(view.line_width(4.5F), 0.2F * frame.spacing / view.pixel);
    for_each_cut(frame, [&](const FrameBody& body, const Shape& shape) {
        const Vec4 edge = body.highlighted ? highlight_color
                          : body.container ? inks.wall
                                           : with_w(0.6F * body.color, 1);
        if (body.container && !body.shell) {
            trace_cut(painter, shape, body.pose, edge, wall_width, 0.5F * wall_width * view.pixel);
        } else if (body.shell) {
            trace_cut(painter, shape, body.pose, body.highlighted ? edge : with_w(body.color, 1), wall_width, 0);
        } else {
            trace_cut(painter, shape, body.pose, edge, view.line_width(body.highlighted ? 3 : 1.5F), 0);
        }
        // A spoke, or a disc's turning would not show.
        if (body.patterned && shape.kind == ShapeKind::sphere && !body.container)
            painter.line(body.pose.position, body.pose.to_world({shape.extent.x, 0, 0}), edge, view.line_width(2));
    });
}

void paint_marks(FlatPainter& painter, const Marks& marks, const FlatView& view, const FlatInks& inks) {
    // Marks that are white, for a dark ground, take the ink's colour.
    constexpr float nearly_white = 0.85F;
    const auto inked = [&](Vec4 color) { return min3(color) > nearly_white ? with_w(inks.ink, color.w) : color; };
    for (const Marks::Triangle& t : marks.paint) {
        const bool is_on_a_cap = t.a.z == t.b.z && t.b.z == t.c.z;
        if (is_on_a_cap) continue;
        painter.line(t.a, t.b, t.color, view.line_width(6));
        painter.line(t.b, t.c, t.color, view.line_width(6));
    }
    for (const Marks::Triangle& t : marks.triangles) painter.triangle(t.a, t.b, t.c, t.color);
    for (const Marks::Line& line : marks.lines)
        painter.line(line.from, line.to, inked(line.color), view.line_width(line.width));
    for (const Marks::Point& point : marks.points)
        painter.disc(point.position, max(point.radius, view.pixel), inked(point.color));
}

}  // namespace wavetank
