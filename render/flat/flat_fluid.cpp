#include "render/flat/flat_fluid.hpp"

#include <algorithm>
#include <utility>

#include "render/color_map.hpp"
#include "render/flat/streamlines.hpp"
#include "render/legend.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

/// A cell of the grid is this many pixels of a view 720 high, but no finer than this share of a spacing.
constexpr float cell_in_pixels = 3;
constexpr float finest_cell = 0.125F;
/// In spacings: particles this far out of view still count, and those this near a wall have an image in it.
constexpr float view_margin = 3;
constexpr float mirrored_depth = 1.2F;

constexpr int streamline_count = 20;
/// Of the scene's typical speed times its height. Less between two streamlines, and still water would show its noise.
constexpr float least_stream_flow = 6e-4F;
/// In pixels of a view 720 high.
constexpr float arrowhead_distance = 150;
constexpr float arrow_distance = 26;

template <class Vertex>
std::vector<Vertex> fetched(const VertexSource<Vertex>& source, Backend backend) {
    if (source.count == 0) return {};
    Buffer<Vertex> vertices(backend, source.count);
    source.write(vertices.data());
    return vertices.to_host();
}

FieldSource source_of(const DrawParticle& particle, ColorBy quantity) {
    const auto byte = [&](unsigned lane) { return static_cast<float>((particle.color >> (8 * lane)) & 0xFFU) / 255; };
    const float value = quantity == ColorBy::speed         ? length(particle.velocity())
                        : quantity == ColorBy::density     ? particle.density
                        : quantity == ColorBy::temperature ? particle.temperature
                                                           : particle.pressure;
    return {particle.position(), particle.velocity(), {byte(0), byte(1), byte(2), 1}, value, {}, {}};
}

/// Adds the particles' images in the walls, and beyond periodic sides.
std::vector<FieldSource> with_images(std::vector<FieldSource> sources, const Frame& frame) {
    for (int axis = 0; axis < 2; ++axis) {
        const float period = frame.flat->period[axis];
        for (std::size_t i = 0, count = sources.size(); i < count && period > 0; ++i) {
            FieldSource image = sources[i];
            const float place = image.position[axis];
            if (min(place, period - place) > view_margin * frame.spacing) continue;
            image.position.set(axis, place + (place < period / 2 ? period : -period));
            sources.push_back(image);
        }
    }
    const std::size_t count = sources.size();
    const float depth = mirrored_depth * frame.spacing;
    for (std::size_t b = 0; b < frame.bodies.size() && b < frame.flat->shapes.size(); ++b) {
        const Shape& shape = *frame.flat->shapes[b];
        if (!shape.is_cut()) continue;
        const Pose& pose = frame.bodies[b].pose;
        const Bounds near = shape.bounds.placed(pose).padded(depth);
        const SurfaceView surface = host_view(shape);
        for (std::size_t i = 0; i < count; ++i) {
            if (!near.contains(sources[i].position)) continue;
            const SurfacePoint wall = surface.closest(pose.to_local(sources[i].position), depth);
            if (!(std::abs(wall.distance) < depth)) continue;
            FieldSource image = sources[i];
            image.wall_point = pose.to_world(wall.point);
            image.wall_normal = normalized(image.position - image.wall_point);
            image.position = 2 * image.wall_point - image.position;
            sources.push_back(image);
        }
    }
    return sources;
}

FieldGrid grid_of(const std::vector<FieldSource>& sources, const Frame& frame, const FlatView& view) {
    const float cell = max(max(view.line_width(cell_in_pixels), 2.0F) * view.pixel, finest_cell * frame.spacing);
    Bounds window = view.visible();
    for (int axis = 0; axis < 2; ++axis) {
        if (frame.flat->period[axis] == 0) continue;
        window.low.set(axis, max(window.low[axis], cell));
        window.high.set(axis, min(window.high[axis], frame.flat->period[axis] - cell));
    }
    FieldGrid grid(with_images(sources, frame), frame.spacing, window, cell);
    if (frame.look.color == ColorBy::vorticity) grid.show_vorticity();
    return grid;
}

std::optional<FieldPaint> paint_of(const Frame& frame) {
    if (frame.look.color == ColorBy::material) return std::nullopt;
    const auto contours = static_cast<float>(frame.flat->look.contours);
    const float span = std::abs(frame.range.high - frame.range.low);
    return FieldPaint{color_map_of(frame.look), frame.range,
                      contours > 0 ? round_up_nicely(0.7F * span / contours) : 0};
}

void paint_discs(FlatPainter& painter, const std::vector<FieldSource>& sources, const FieldGrid& grid,
                 const Frame& frame) {
    const std::optional<FieldPaint> paint = paint_of(frame);
    constexpr int shades = 256;
    std::vector<Vec4> colors;
    for (int i = 0; paint && i < shades; ++i)
        colors.push_back(map_color(paint->map, static_cast<float>(i) / (shades - 1)));
    const float radius = 0.5F * static_cast<float>(frame.look.particle_size) * frame.spacing;
    for (const FieldSource& source : sources) {
        const float value = frame.look.color == ColorBy::vorticity ? grid.sample(source.position).flow.z : source.value;
        const float share = (value - frame.range.low) / (frame.range.high - frame.range.low);
        const auto shade = static_cast<std::size_t>(share > 0 ? min(share, 1.0F) * (shades - 1) : 0);
        painter.disc(source.position, radius, paint ? colors[shade] : source.color);
    }
}

void paint_foam(FlatPainter& painter, const Frame& frame) {
    for (const Vec4 fleck : fetched(frame.foam, frame.backend)) {
        const float variety = std::floor(fleck.w / 4) / 255, strength = fleck.w - std::floor(fleck.w);
        painter.disc(xyz(fleck), (0.1F + 0.2F * variety) * frame.spacing, {0.95F, 0.98F, 1, 0.7F * strength});
    }
}

void paint_arrowhead(FlatPainter& painter, Vec4 tip, Vec4 back, Vec4 color, float width) {
    const Vec4 aside = 0.45F * cross(back, {0, 0, 1});
    painter.line(tip, tip + back + aside, color, width);
    painter.line(tip, tip + back - aside, color, width);
}

/// A line has a head wherever it crosses one of a few fixed uprights, so that heads hold still.
void paint_streamlines(FlatPainter& painter, const FieldGrid& grid, const Frame& frame, const FlatView& view,
                       Vec4 color) {
    const float least_flow =
        least_stream_flow * frame.typical_speed * min(frame.stage.size().y, view.visible().size().y);
    const float width = view.line_width(1.3F), pitch = view.line_width(arrowhead_distance) * view.pixel;
    for (const StreamPiece& piece : streamlines(grid, streamline_count, least_flow)) {
        painter.line(piece.from, piece.to, color, width);
        const auto stretch = [&](Vec4 point) {
            return std::floor(point.x / pitch + 0.5F * static_cast<float>(piece.line));
        };
        if (stretch(piece.from) == stretch(piece.to)) continue;
        paint_arrowhead(painter, piece.to, view.line_width(7) * view.pixel * normalized(piece.from - piece.to), color,
                        width);
    }
}

void paint_arrows(FlatPainter& painter, const FieldGrid& grid, const Frame& frame, const FlatView& view, Vec4 color) {
    const float pitch = max(view.line_width(arrow_distance) * view.pixel, frame.spacing);
    const float seconds = 2 * pitch / frame.typical_speed * static_cast<float>(frame.look.arrow_scale);
    const Bounds visible = view.visible();
    const Vec4 first = pitch * Vec4(std::floor(visible.low.x / pitch), std::floor(visible.low.y / pitch), 0);
    const Vec4 counts = visible.size() / pitch;
    for (int row = 0; row <= static_cast<int>(counts.y); ++row) {
        for (int column = 0; column <= static_cast<int>(counts.x); ++column) {
            const Vec4 place =
                first + pitch * Vec4(static_cast<float>(column) + 0.5F, static_cast<float>(row) + 0.5F, 0);
            const FieldGrid::Node node = grid.sample(place);
            const Vec4 arrow = seconds * Vec4(node.flow.x, node.flow.y, 0);
            if (node.color.w < FieldGrid::wet_cover || length(arrow) < 2 * view.pixel) continue;
            const Vec4 back = -min(0.35F * length(arrow), view.line_width(7) * view.pixel) * normalized(arrow);
            painter.line(place, place + arrow, color, view.line_width(1.3F));
            paint_arrowhead(painter, place + arrow, back, color, view.line_width(1.3F));
        }
    }
}

void paint_trails(FlatPainter& painter, const Frame& frame, const FlatView& view, const FlatInks& inks) {
    // In pixels. Finer pieces would not show.
    constexpr float shortest_piece = 2.5F;
    const Vec4 color = inks.paper.x > 0.5F ? Vec4(0.75F, 0.3F, 0.05F) : Vec4(1, 0.88F, 0.35F);
    const Vec4 period = frame.flat->period;
    for (const std::vector<Vec4>& trail : frame.flat->trails) {
        Vec4 from = trail.front();
        for (const Vec4& to : trail) {
            const Vec4 span = abs(xyz(to - from));
            if (length(span) < shortest_piece * view.pixel && &to != &trail.back()) continue;
            const bool wraps = (period.x > 0 && span.x > period.x / 2) || (period.y > 0 && span.y > period.y / 2);
            if (!wraps) painter.line(xyz(from), xyz(to), with_w(color, 1 - square(to.w)), view.line_width(1.3F));
            from = to;
        }
    }
    for (const std::vector<Vec4>& trail : frame.flat->trails)
        painter.disc(xyz(trail.back()), view.line_width(2.2F) * view.pixel, with_w(color, 1 - trail.back().w));
}

}  // namespace

void paint_fluid(FlatPainter& painter, const Frame& frame, const FlatView& view, const FlatInks& inks) {
    std::vector<FieldSource> fluid, solid;
    for (const DrawParticle& particle : fetched(frame.particles, frame.backend)) {
        if (view.shows(particle.position(), view_margin * frame.spacing))
            (particle.is_fluid() ? fluid : solid).push_back(source_of(particle, frame.look.color));
    }
    const bool as_discs = frame.look.view == FluidView::particles;
    const bool needs_grid =
        !as_discs || frame.look.color == ColorBy::vorticity || frame.look.arrows || frame.flat->look.streamlines;
    FieldGrid grid;
    for (const std::vector<FieldSource>* sources : {&fluid, &solid}) {
        FieldGrid own = needs_grid ? grid_of(*sources, frame, view) : FieldGrid();
        if (as_discs) {
            paint_discs(painter, *sources, own, frame);
        } else {
            painter.surface(own, paint_of(frame));
        }
        if (sources == &fluid) grid = std::move(own);
    }
    paint_foam(painter, frame);
    // The middle of the map for signed quantities is nearly white.
    const bool is_pale = frame.look.color != ColorBy::material && color_map_of(frame.look) == ColorMap::cool_warm;
    const Vec4 line_color = is_pale ? Vec4(0.15F, 0.17F, 0.22F, 1) : Vec4(0.93F, 0.96F, 1, 1);
    if (frame.flat->look.streamlines) paint_streamlines(painter, grid, frame, view, line_color);
    if (frame.look.arrows) paint_arrows(painter, grid, frame, view, line_color);
    paint_trails(painter, frame, view, inks);
}

}  // namespace wavetank
