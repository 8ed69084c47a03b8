#include "app/compare/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "app/capture/picture_file.hpp"
#include "render/canvas.hpp"
#include "sim/io/formats.hpp"

namespace wavetank {
namespace {

/// Maps values to pixels. A logarithmic axis holds exponents.
struct Axis {
    double low = 1e300;
    double high = -1e300;
    double step = 1;
    float from = 0;
    float to = 1;

    void include(double value) {
        if (!std::isfinite(value)) return;
        low = std::min(low, value);
        high = std::max(high, value);
    }
    void choose_step(double ticks) {
        if (low > high) low = high = 0;
        const double least = std::max(1e-4 * std::abs(high), 1e-20);
        if (high - low < least) high = low + (high == 0 ? 1 : 100 * least);
        const double rough = (high - low) / std::max(ticks, 1.5);
        const double power = std::pow(10.0, std::floor(std::log10(rough)));
        step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    }
    void round_ends() {
        low = std::floor(low / step) * step;
        high = std::ceil(high / step) * step;
    }
    std::vector<double> ticks() const {
        std::vector<double> values;
        const double first = std::ceil(low / step - 1e-6);
        for (int k = 0; (first + k) * step <= high + 1e-6 * step; ++k) values.push_back((first + k) * step + 0.0);
        return values;
    }
    float pixel(double value) const { return from + static_cast<float>((value - low) / (high - low)) * (to - from); }
    double value(float at) const { return low + (at - from) / (to - from) * (high - low); }
};

double height_of(const Plot& plot, double y) {
    return plot.logarithmic ? std::log10(std::max(y, 1e-12)) : y;
}

std::optional<double> value_at(const Curve& curve, double x) {
    if (curve.x.empty() || x < curve.x.front() || x > curve.x.back()) return std::nullopt;
    const auto i = static_cast<std::size_t>(std::lower_bound(curve.x.begin(), curve.x.end(), x) - curve.x.begin());
    if (curve.x[i] == x) return curve.y[i];
    return std::lerp(curve.y[i - 1], curve.y[i], (x - curve.x[i - 1]) / (curve.x[i] - curve.x[i - 1]));
}

/// Samples within two pixels merge into their extremes, so that no peak is lost.
void draw_curve(Overlay& overlay, const Plot& plot, const Curve& curve, const Axis& x, const Axis& y, float width) {
    std::optional<Vec4> last;
    const auto reach = [&](std::size_t i) {
        const Vec4 point(x.pixel(curve.x[i]), y.pixel(height_of(plot, curve.y[i])), 0);
        if (!is_finite(point)) return;
        const Vec4 from = last.value_or(point);
        overlay.line(from.x, from.y, point.x, point.y, curve.color, width);
        last = point;
    };
    for (std::size_t first = 0, end = 0; first < curve.x.size(); first = end) {
        const auto column = [&](std::size_t i) {
            return std::floor(curve.x[i] / (x.high - x.low) * (x.to - x.from) / 2);
        };
        std::size_t lowest = first, highest = first;
        for (end = first + 1; end < curve.x.size() && column(end) == column(first); ++end) {
            if (curve.y[end] < curve.y[lowest]) lowest = end;
            if (curve.y[end] > curve.y[highest]) highest = end;
        }
        reach(std::min(lowest, highest));
        if (lowest != highest) reach(std::max(lowest, highest));
    }
}

/// Beside the title, on as many lines as it takes. Returns the bottom.
float draw_heading(Overlay& overlay, const Plot& plot, PlotArea area, const PlotStyle& style) {
    const float size = style.text_size, small = 0.85F * size;
    float x = area.x + 0.6F * size, y = area.y + 0.4F * size;
    overlay.text(x, y, plot.title, size, style.ink);
    x += text_width(plot.title, size) + size;
    for (const Curve& curve : plot.curves) {
        if (plot.curves.size() == 1) break;
        const float width = text_width(curve.name, small) + 1.5F * size;
        if (x + width > area.x + area.width) {
            x = area.x + 0.6F * size;
            y += 1.1F * size;
        }
        overlay.box(x, y + 0.25F * size, 0.55F * size, 0.55F * size, curve.color, 0.15F * size);
        overlay.text(x + 0.8F * size, y + 0.1F * size, curve.name, small, with_w(style.ink, 0.8F));
        x += width;
    }
    return y + 1.7F * size;
}

void draw_hover(Overlay& overlay, const Plot& plot, const Axis& x, const Axis& y, const PlotStyle& style, float at) {
    const float size = 0.85F * style.text_size;
    const double where = plot.x_title == Plot().x_title ? x.value(at) : std::round(x.value(at));
    at = x.pixel(where);
    overlay.line(at, y.from, at, y.to, with_w(style.ink, 0.5F));
    std::vector<std::pair<std::string, Vec4>> lines{{fmt::format("{}: {:.4g}", plot.x_title, where), style.ink}};
    for (const Curve& curve : plot.curves) {
        const std::optional<double> value = value_at(curve, where);
        if (!value) continue;
        const float dot = y.pixel(height_of(plot, *value));
        overlay.box(at - 0.25F * size, dot - 0.25F * size, 0.5F * size, 0.5F * size, curve.color, 0.25F * size);
        lines.emplace_back(fmt::format("{}: {:.4g}", curve.name, *value), curve.color);
    }
    float width = 0;
    for (const auto& line : lines) width = max(width, text_width(line.first, size) + size);
    const float left = at + size + width < x.to ? at + 0.6F * size : at - 0.6F * size - width;
    const float height = (1.15F * static_cast<float>(lines.size()) + 0.5F) * size;
    float top = min(y.to, y.from - height);
    overlay.box(left, top, width, height, with_w(style.paper, 0.92F), 0.3F * size);
    for (const auto& [text, color] : lines) {
        overlay.text(left + 0.5F * size, top + 0.3F * size, text, size, color);
        top += 1.15F * size;
    }
}

}  // namespace

Vec4 curve_color(std::size_t number) {
    static const std::array<Vec4, 8> colors{{{0.18F, 0.58F, 0.95F, 1},
                                             {0.95F, 0.55F, 0.10F, 1},
                                             {0.05F, 0.70F, 0.52F, 1},
                                             {0.85F, 0.42F, 0.70F, 1},
                                             {0.75F, 0.68F, 0.10F, 1},
                                             {0.55F, 0.47F, 0.92F, 1},
                                             {0.88F, 0.30F, 0.25F, 1},
                                             {0.52F, 0.57F, 0.63F, 1}}};
    return colors.at(number % colors.size());
}

void draw_plot(Overlay& overlay, const Plot& plot, PlotArea area, const PlotStyle& style, std::optional<float> hover) {
    const float size = style.text_size, small = 0.8F * size;
    const Vec4 faint = with_w(style.ink, 0.12F), soft = with_w(style.ink, 0.7F);
    overlay.box(area.x, area.y, area.width, area.height, style.paper);
    Axis x, y;
    for (const Curve& curve : plot.curves) {
        for (const double value : curve.x) x.include(value);
        for (const double value : curve.y) y.include(height_of(plot, value));
    }
    if (plot.x_end > 0) x.include(plot.x_end);
    if (plot.x_end > 0 && x.low < 0.05 * x.high) x.include(0);
    if (!plot.logarithmic && y.low > 0 && y.low < 0.5 * y.high) y.include(0);
    y.to = draw_heading(overlay, plot, area, style);
    y.from = area.y + area.height - 2.3F * size;
    y.choose_step((y.from - y.to) / (1.6F * size));
    if (plot.logarithmic) y.step = std::max(y.step, 1.0);
    y.round_ends();

    const auto label = [&](double tick) { return fmt::format("{:.5g}", plot.logarithmic ? std::pow(10, tick) : tick); };
    float margin = 1.5F * size;
    for (const double tick : y.ticks()) margin = max(margin, text_width(label(tick), small));
    x.from = area.x + margin + size;
    x.to = area.x + area.width - size;
    if (x.to <= x.from || y.from <= y.to) return;
    x.choose_step((x.to - x.from) / (3.5F * size));
    if (plot.x_title != Plot().x_title) x.step = std::max(x.step, 1.0);

    for (const double tick : y.ticks()) {
        overlay.line(x.from, y.pixel(tick), x.to, y.pixel(tick), faint);
        overlay.text(x.from - 0.4F * size, y.pixel(tick) - 0.5F * small, label(tick), small, soft, TextAlign::right);
    }
    for (const double tick : x.ticks()) {
        overlay.line(x.pixel(tick), y.from, x.pixel(tick), y.to, faint);
        overlay.text(x.pixel(tick), y.from + 0.25F * size, fmt::format("{:.6g}", tick), small, soft, TextAlign::centre);
    }
    overlay.line(x.from, y.from, x.to, y.from, soft);
    overlay.line(x.from, y.from, x.from, y.to, soft);
    overlay.text(0.5F * (x.from + x.to), y.from + 1.2F * size, plot.x_title, small, soft, TextAlign::centre);
    for (const Curve& curve : plot.curves) draw_curve(overlay, plot, curve, x, y, max(1.3F, size / 10));
    if (plot.marker && *plot.marker >= x.low && *plot.marker <= x.high) {
        overlay.line(x.pixel(*plot.marker), y.from, x.pixel(*plot.marker), y.to, soft, 1.5F);
    }
    if (hover && *hover >= x.from && *hover <= x.to) draw_hover(overlay, plot, x, y, style, *hover);
}

std::string plot_as_csv(const Plot& plot) {
    std::string text = csv_text(plot.x_title);
    std::vector<double> rows;
    for (const Curve& curve : plot.curves) {
        text += "," + csv_text(plot.curves.size() == 1 ? plot.title : plot.title + ": " + curve.name);
        rows.insert(rows.end(), curve.x.begin(), curve.x.end());
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    for (const double x : rows) {
        text += fmt::format("\n{:.9g}", x);
        for (const Curve& curve : plot.curves) {
            const std::optional<double> value = value_at(curve, x);
            text += value ? fmt::format(",{:.7g}", *value) : ",";
        }
    }
    return text + "\n";
}

void save_plot_picture(const Plot& plot, const std::string& path) {
    Canvas canvas({1200, 675});
    Overlay overlay;
    draw_plot(overlay, plot, {0, 0, 1200, 675}, {.text_size = 24});
    canvas.draw(overlay);
    write_png(path, canvas.read());
}

}  // namespace wavetank
