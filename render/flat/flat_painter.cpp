#include "render/flat/flat_painter.hpp"

#include <array>
#include <utility>

#include "render/color_map.hpp"

namespace wavetank {
namespace {

/// In pixels. OpenGL drops a point whose centre is out of view, and may not draw large ones at all.
constexpr float largest_point_radius = 24;

}  // namespace

void FlatPainter::begin(Canvas& canvas, PixelRect area, const FlatView& view, Vec4 paper) {
    canvas_ = &canvas;
    area_ = area;
    view_ = view;
    gl::reset_state();
    canvas.bind(area);
    const std::array channels{paper.x, paper.y, paper.z, 1.0F};
    glClearBufferfv(GL_COLOR, 0, channels.data());
}

gl::Program FlatPainter::use(const gl::ProgramFiles& files) {
    canvas_->bind(area_);
    gl::set_blend(gl::Blend::over);
    glEnable(GL_PROGRAM_POINT_SIZE);
    geometry_.upload(vertices_);
    vertices_.clear();
    return shaders_.use(files);
}

void FlatPainter::flush() {
    const Batch batch = std::exchange(batch_, Batch::none);
    if (batch == Batch::lines) canvas_->draw(std::exchange(lines_, {}), area_);
    if (batch == Batch::triangles || batch == Batch::discs) {
        use({"flat_shape.vert", batch == Batch::discs ? "flat_disc.frag" : "flat_fill.frag"});
        geometry_.draw(batch == Batch::discs ? GL_POINTS : GL_TRIANGLES);
    }
    gl::reset_state();
}

void FlatPainter::collect(Batch batch) {
    if (batch != batch_) flush();
    batch_ = batch;
}

void FlatPainter::triangle(Vec4 a, Vec4 b, Vec4 c, Vec4 color) {
    collect(Batch::triangles);
    for (const Vec4 corner : {a, b, c}) vertices_.insert(vertices_.end(), {view_.to_pixel(corner), color});
}

void FlatPainter::disc(Vec4 centre, float radius, Vec4 color) {
    if (!view_.shows(centre, radius)) return;
    const float pixels = radius / view_.pixel;
    if (pixels > largest_point_radius) return line(centre, centre, color, 2 * pixels);
    collect(Batch::discs);
    vertices_.insert(vertices_.end(), {with_w(view_.to_pixel(centre), pixels), color});
}

void FlatPainter::line(Vec4 from, Vec4 to, Vec4 color, float width) {
    if (!view_.shows(0.5F * (from + to), 0.5F * length(to - from) + width * view_.pixel)) return;
    collect(Batch::lines);
    const Vec4 a = view_.to_pixel(from), b = view_.to_pixel(to);
    lines_.line(a.x, a.y, b.x, b.y, color, width);
}

void FlatPainter::overlay(const Overlay& overlay) {
    flush();
    canvas_->draw(overlay, area_);
}

void FlatPainter::surface(const FieldGrid& grid, const std::optional<FieldPaint>& paint) {
    if (grid.empty()) return;
    flush();
    std::vector<Vec4> texels;
    texels.reserve(static_cast<std::size_t>(grid.columns()) * grid.rows());
    for (int row = 0; row < grid.rows(); ++row) {
        for (int column = 0; column < grid.columns(); ++column) {
            const FieldGrid::Node& node = grid.at(column, row);
            texels.push_back(paint ? Vec4(node.flow.z, 0, 0, node.color.w) : node.color);
        }
    }
    field_.allocate({GL_RGBA32F}, {grid.columns(), grid.rows()}, texels.data());
    if (paint && std::exchange(loaded_map_, paint->map) != paint->map) {
        constexpr int shades = 256;
        std::array<Vec4, shades> colors;
        for (int i = 0; i < shades; ++i) colors[i] = map_color(paint->map, (static_cast<float>(i) + 0.5F) / shades);
        color_map_.allocate({GL_RGBA32F}, {shades, 1}, colors.data());
    }
    field_.bind(gl::Slot::source);
    color_map_.bind(gl::Slot::color_map);

    for (const int corner : {0, 1, 2, 3}) {
        const int column = (corner & 1) * (grid.columns() - 1), row = (corner / 2) * (grid.rows() - 1);
        const Vec4 texel((static_cast<float>(column) + 0.5F) / static_cast<float>(grid.columns()),
                         (static_cast<float>(row) + 0.5F) / static_cast<float>(grid.rows()), 0);
        vertices_.insert(vertices_.end(), {view_.to_pixel(grid.place_of(column, row)), texel});
    }
    const gl::Program program = use({"flat_shape.vert", "flat_surface.frag", {}, paint ? "MAPPED" : ""});
    program.set("wet_cover", FieldGrid::wet_cover).set("line_width", view_.line_width(1.2F));
    if (paint) {
        program.set("range", paint->range.low, paint->range.high)
            .set("contours_per_unit", paint->contour_interval > 0 ? 1 / paint->contour_interval : 0);
    }
    geometry_.draw(GL_TRIANGLE_STRIP);
    gl::reset_state();
}

}  // namespace wavetank
