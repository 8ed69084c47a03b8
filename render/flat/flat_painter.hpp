// The few things that the 2D view asks of OpenGL.
#pragma once

#include "render/canvas.hpp"
#include "render/flat/field_grid.hpp"
#include "render/flat/flat_view.hpp"
#include "render/frame.hpp"
#include "render/gl/shaders.hpp"

namespace wavetank {

/// How a grid's values become colours.
struct FieldPaint {
    ColorMap map;
    ColorRange range;
    float contour_interval;  ///< 0 draws none
};

/// Places are in the plane, and colours sRGB with opacity in w. What is drawn later covers what was drawn before.
class FlatPainter {
public:
    void begin(Canvas& canvas, PixelRect area, const FlatView& view, Vec4 paper);

    /// These three collect what they are given, until something of another kind is drawn.
    void triangle(Vec4 a, Vec4 b, Vec4 c, Vec4 color);
    void disc(Vec4 centre, float radius, Vec4 color);
    /// `width` is in pixels.
    void line(Vec4 from, Vec4 to, Vec4 color, float width);
    /// What the grid covers, in its own colours or in those of its values.
    void surface(const FieldGrid& grid, const std::optional<FieldPaint>& paint);
    void overlay(const Overlay& overlay);
    void flush();

private:
    enum class Batch { none, triangles, discs, lines };

    void collect(Batch batch);
    gl::Program use(const gl::ProgramFiles& files);

    Canvas* canvas_ = nullptr;
    PixelRect area_;
    FlatView view_{};
    Batch batch_ = Batch::none;
    std::vector<Vec4> vertices_;
    Overlay lines_;

    gl::Shaders shaders_;
    gl::Geometry geometry_{2};
    gl::Texture field_;
    gl::Texture color_map_;
    ColorMap loaded_map_ = ColorMap::automatic;
};

}  // namespace wavetank
