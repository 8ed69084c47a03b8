#include "app/validate/report/chart_svg.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wavetank {
namespace {

// The plotting area, in pixels. A legend stands to its right.
constexpr double left_edge = 70;
constexpr double top_edge = 35;
constexpr double widest = 470;
constexpr double tallest = 255;
constexpr double legend_width = 230;
constexpr double legend_line = 16;

/// One axis of a chart: round limits around the data, and where they fall in the picture.
struct ChartAxis {
    ChartAxis(const Chart& chart, std::size_t axis) {
        for (const DataSeries& curve : chart.curves) {
            for (const Point& point : curve.points) {
                if (!std::isfinite(point[axis])) continue;
                low = std::min(low, point[axis]);
                high = std::max(high, point[axis]);
            }
        }
        if (!(high > low)) {
            low = std::isfinite(low) ? low - 1 : 0;
            high = low + 2;
        }
        step = std::pow(10, std::floor(std::log10((high - low) / 2)));
        step *= (high - low) / step > 16 ? 5 : (high - low) / step > 8 ? 2 : 1;
        constexpr double rounding = 1e-4;
        low = step * std::floor(low / step + rounding);
        high = step * std::ceil(high / step - rounding);
    }

    double span() const { return high - low; }
    double pixel(double value) const { return std::lerp(from, to, (value - low) / span()); }
    /// Round values, at least `gap` pixels apart.
    std::vector<double> ticks(double gap) const {
        const double stride = std::ceil(gap * span() / (step * std::abs(to - from)));
        std::vector<double> values;
        for (int k = 0; k * stride * step <= span() + step / 2; ++k)
            values.push_back(std::round(low / step + k * stride) * step + 0.0);
        return values;
    }

    double from = 0, to = 0;
    double low = INFINITY;
    double high = -INFINITY;
    double step = 1;
};

/// Of the points in each column of pixels, a line needs only the lowest and the highest.
std::vector<Point> thinned(const std::vector<Point>& pixels) {
    std::vector<Point> kept;
    for (auto first = pixels.begin(); first != pixels.end();) {
        const auto last =
            std::find_if(first, pixels.end(), [&](const Point& p) { return std::abs(p[0] - (*first)[0]) >= 2; });
        const auto [low, high] =
            std::minmax_element(first, last, [](const Point& a, const Point& b) { return a[1] < b[1]; });
        kept.push_back(*std::min(low, high));
        if ((*high)[1] - (*low)[1] > 1) kept.push_back(*std::max(low, high));
        first = last;
    }
    return kept;
}

std::string curve_svg(const DataSeries& curve, const ChartAxis& x, const ChartAxis& y, const char* color, double dot) {
    std::vector<Point> pixels;
    for (const Point& point : curve.points) {
        if (std::isfinite(point[0] + point[1])) pixels.push_back({x.pixel(point[0]), y.pixel(point[1])});
    }
    std::string path;
    if (curve.drawn == Drawn::line) {
        for (const Point& p : thinned(pixels)) path += fmt::format("{:.1f},{:.1f} ", p[0], p[1]);
        return fmt::format("<polyline fill='none' stroke='{}' points='{}'/>\n", color, path);
    }
    const bool dots = curve.drawn == Drawn::dots;
    for (std::size_t k = 0; k < pixels.size(); ++k) {
        path += fmt::format("{}{:.0f} {:.0f}{}", dots || k % 2 == 0 ? "M" : "L", pixels[k][0], pixels[k][1],
                            dots ? "h0" : "");
    }
    return fmt::format("<path stroke='{}' stroke-width='{:.1f}' stroke-linecap='round' d='{}'/>\n", color,
                       dots ? dot : 1.5, path);
}

std::string grid_svg(const ChartAxis& x, const ChartAxis& y) {
    std::string svg;
    for (const double value : x.ticks(40)) {
        svg += fmt::format(
            "<path d='M{0:.1f} {1:.0f}V{2:.0f}' stroke='#ddd'/><text x='{0:.1f}' y='{2:.0f}' dy='16' "
            "text-anchor='middle'>{3:.5g}</text>\n",
            x.pixel(value), y.to, y.from, value);
    }
    for (const double value : y.ticks(16)) {
        svg += fmt::format(
            "<path d='M{1:.0f} {0:.1f}H{2:.0f}' stroke='#ddd'/><text x='{1:.0f}' y='{0:.1f}' dx='-6' dy='4' "
            "text-anchor='end'>{3:.5g}</text>\n",
            y.pixel(value), x.from, x.to, value);
    }
    return svg;
}

}  // namespace

std::string markup_text(const std::string& text) {
    std::string escaped;
    for (const char letter : text) {
        escaped += letter == '<' ? "&lt;" : letter == '>' ? "&gt;" : letter == '&' ? "&amp;" : std::string(1, letter);
    }
    return escaped;
}

std::string chart_svg(const Chart& chart) {
    constexpr std::array colors{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777"};
    ChartAxis x(chart, 0);
    ChartAxis y(chart, 1);
    const bool to_scale = chart.dot_size > 0;
    const double scale = std::min(widest / x.span(), tallest / y.span());
    const double width = to_scale ? scale * x.span() : widest;
    x.from = left_edge + (widest - width) / 2;
    x.to = x.from + width;
    y.to = top_edge;
    y.from = top_edge + (to_scale ? scale * y.span() : tallest);

    std::string svg = fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1:.0f}' font-family='sans-serif' "
        "font-size='12'><rect width='{0}' height='{1:.0f}' fill='white'/><g text-anchor='middle'><text x='{2}' y='20' "
        "font-size='14'>{3}</text><text x='{2}' y='{1:.0f}' dy='-12'>{4}</text><text "
        "transform='translate({5:.0f},{6:.0f}) rotate(-90)'>{7}</text></g>\n",
        left_edge + widest + (to_scale ? left_edge : legend_width), y.from + 50, left_edge + widest / 2,
        markup_text(chart.title), markup_text(chart.x_label), x.from - 54, (y.from + y.to) / 2,
        markup_text(chart.y_label));
    svg += grid_svg(x, y);
    std::size_t colored = 0;
    double legend_y = top_edge;
    for (const DataSeries& curve : chart.curves) {
        if (curve.points.empty()) continue;
        const char* color = curve.is_reference ? "black" : colors[colored++ % colors.size()];
        svg += curve_svg(curve, x, y, color, to_scale ? std::max(0.8 * scale * chart.dot_size, 2.0) : 6);
        if (curve.name.empty()) continue;
        legend_y += legend_line;
        svg += fmt::format("<text x='{}' y='{}' fill='{}'>{}</text>\n", left_edge + widest + 12, legend_y, color,
                           markup_text(curve.name));
    }
    return svg + "</svg>\n";
}

}  // namespace wavetank
