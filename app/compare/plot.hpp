// Plots, drawn the same way in the window, in pictures and in videos.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "render/overlay.hpp"

namespace wavetank {

enum class Stroke { solid, dashed, dots, beaded };

struct Curve {
    std::string name;  ///< without one, it is not in the legend
    Vec4 color;        ///< a transparent one stands for the ink
    std::vector<double> x;
    std::vector<double> y;  ///< what is not a number is a gap
    Stroke stroke = Stroke::solid;
    bool faint = false;
};

/// A vertical line with a word on it.
struct PlotMark {
    double x = 0;
    std::string label;
};

struct Plot {
    std::string title;
    std::string x_title = "time (s)";
    std::string y_title;
    bool over_time = true;
    bool logarithmic = false;
    bool whole_x = false;
    std::vector<Curve> curves;
    std::vector<PlotMark> marks;
    std::optional<double> x_min, x_max, y_min, y_max;  ///< unset follows the curves
    double x_end = 0;                                  ///< the axis reaches at least this far
    std::optional<double> marker;                      ///< the moment shown
    std::string problem;                               ///< why curves are missing
};

struct PlotArea {
    float x, y, width, height;
};

struct PlotStyle {
    float text_size = 16;
    Vec4 paper{1, 1, 1, 1};
    Vec4 ink{0.12F, 0.14F, 0.18F, 1};
};

/// Maps values to pixels. A logarithmic axis holds exponents.
struct Axis {
    double low = 0;
    double high = 1;
    float from = 0;
    float to = 1;

    float pixel(double value) const { return from + static_cast<float>((value - low) / (high - low)) * (to - from); }
    double value(float at) const { return low + (at - from) / (to - from) * (high - low); }
};

/// Colours that differ on light and dark paper, and for the colour-blind.
Vec4 curve_color(std::size_t number);
/// The ends of the x axis.
std::pair<double, double> x_range_of(const Plot& plot);
/// With `cursor`, a pixel column, the values there are shown. Returns the x axis.
Axis draw_plot(Overlay& overlay, const Plot& plot, PlotArea area, const PlotStyle& style,
               std::optional<float> cursor = std::nullopt);

// plot_files.cpp: black on white, and fit to print
/// A row for each x of any curve. A curve with no sample there is interpolated, and left empty beyond its ends. If some
/// curve runs back and forth in x, a row for each sample instead: curve, x and y.
std::string plot_as_csv(const Plot& plot);
std::string plot_as_svg(const Plot& plot);
/// Needs a current OpenGL context.
void save_plot_picture(const Plot& plot, const std::string& path);
/// By the extension: CSV, SVG or PNG.
void save_plot(const Plot& plot, const std::string& path);

}  // namespace wavetank
