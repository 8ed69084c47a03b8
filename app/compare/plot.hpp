// Line plots, drawn the same way in the window, in pictures and in videos.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "render/overlay.hpp"

namespace wavetank {

struct Curve {
    std::string name;
    Vec4 color;
    std::vector<double> x;  ///< ascending
    std::vector<double> y;
};

struct Plot {
    std::string title;  ///< with its unit
    std::string x_title = "time (s)";
    bool logarithmic = false;
    std::vector<Curve> curves;
    double x_end = 0;              ///< the axis reaches at least this far
    std::optional<double> marker;  ///< a vertical line
};

struct PlotArea {
    float x, y, width, height;
};

struct PlotStyle {
    float text_size = 16;
    Vec4 paper{1, 1, 1, 1};
    Vec4 ink{0.12F, 0.14F, 0.18F, 1};
};

/// Colours that differ on light and dark paper, and for the colour-blind.
Vec4 curve_color(std::size_t number);
/// With `hover`, a pixel column, the values there are shown.
void draw_plot(Overlay& overlay, const Plot& plot, PlotArea area, const PlotStyle& style,
               std::optional<float> hover = std::nullopt);
/// A row for each x of any curve. A curve with no sample there is interpolated, and left empty beyond its ends.
std::string plot_as_csv(const Plot& plot);
/// Needs a current OpenGL context.
void save_plot_picture(const Plot& plot, const std::string& path);

}  // namespace wavetank
