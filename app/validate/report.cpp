#include "app/validate/report.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wavetank {
namespace {

std::string html_text(const std::string& text) {
    std::string escaped;
    for (const char letter : text) {
        escaped += letter == '<' ? "&lt;" : letter == '>' ? "&gt;" : letter == '&' ? "&amp;" : std::string(1, letter);
    }
    return escaped;
}

std::string expectation(const Figure& figure) {
    const std::string expected = std::isnan(figure.expected) ? "" : fmt::format("{:.4g}", figure.expected);
    if (std::isfinite(figure.low) && std::isfinite(figure.high))
        return fmt::format("{} ({:.4g} to {:.4g})", expected, figure.low, figure.high);
    if (std::isfinite(figure.high)) return fmt::format("at most {:.4g}", figure.high);
    if (std::isfinite(figure.low)) return fmt::format("at least {:.4g}", figure.low);
    return expected.empty() ? "" : "published: " + expected;
}

const char* verdict(const Figure& figure) {
    return !figure.is_checked() ? "" : figure.passes() ? "pass" : "MISS";
}

/// One axis of a chart: round limits around the data, and where they fall in the picture.
struct ChartAxis {
    ChartAxis(const Chart& chart, std::size_t axis, double first_pixel, double last_pixel)
        : from(first_pixel), to(last_pixel) {
        for (const Series& curve : chart.curves) {
            for (const auto& point : curve.points) {
                low = std::min(low, point[axis]);
                high = std::max(high, point[axis]);
            }
        }
        if (!(high > low)) {
            low = 0;
            high = 1;
        }
        step = std::pow(10, std::floor(std::log10((high - low) / 2)));
        step *= (high - low) / step > 16 ? 5 : (high - low) / step > 8 ? 2 : 1;
        low = step * std::floor(low / step);
        high = step * std::ceil(high / step);
    }

    int ticks() const { return static_cast<int>(std::lround((high - low) / step)); }
    double pixel(double value) const { return std::lerp(from, to, (value - low) / (high - low)); }

    double from, to;
    double low = INFINITY;
    double high = -INFINITY;
    double step = 1;
};

}  // namespace

int count_misses(const Findings& findings) {
    return static_cast<int>(
        std::count_if(findings.figures.begin(), findings.figures.end(), [](const Figure& f) { return !f.passes(); }));
}

std::string report_text(const CaseResult& result) {
    std::string text = fmt::format("{}: {} ({:.0f} s)\n", result.name, result.title, result.seconds);
    for (const Figure& figure : result.findings.figures) {
        text += fmt::format("  {:4}  {:66} {:10.4g}  {}\n", verdict(figure), figure.name, figure.measured,
                            expectation(figure));
    }
    for (const std::string& remark : result.findings.remarks) text += "        " + remark + "\n";
    return text;
}

std::string chart_svg(const Chart& chart) {
    constexpr std::array colors{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
    const ChartAxis x(chart, 0, 70, 540);
    const ChartAxis y(chart, 1, 290, 35);
    std::string svg = fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='340' font-family='sans-serif' font-size='12'>"
        "<rect width='740' height='340' fill='white'/><g text-anchor='middle'><text x='305' y='20' "
        "font-size='14'>{}</text>"
        "<text x='305' y='328'>{}</text><text transform='translate(16,162) rotate(-90)'>{}</text></g>\n",
        html_text(chart.title), html_text(chart.x_label), html_text(chart.y_label));
    for (int k = 0; k <= x.ticks(); ++k) {
        svg += fmt::format(
            "<path d='M{0:.1f} 35V290' stroke='#ddd'/><text x='{0:.1f}' y='306' text-anchor='middle'>{1:.5g}</text>\n",
            x.pixel(x.low + k * x.step), std::round(x.low / x.step + k) * x.step);
    }
    for (int k = 0; k <= y.ticks(); ++k) {
        svg += fmt::format(
            "<path d='M70 {0:.1f}H540' stroke='#ddd'/><text x='64' y='{0:.1f}' dy='4' "
            "text-anchor='end'>{1:.5g}</text>\n",
            y.pixel(y.low + k * y.step), std::round(y.low / y.step + k) * y.step);
    }
    std::size_t drawn = 0;
    for (const Series& curve : chart.curves) {
        if (curve.points.empty()) continue;
        const char* color = curve.is_reference ? "black" : colors[drawn % colors.size()];
        svg += fmt::format("<text x='552' y='{}' fill='{}'>{}</text><polyline fill='none' stroke='{}' points='",
                           45 + 18 * drawn++, color, html_text(curve.name), color);
        for (const auto& point : curve.points)
            svg += fmt::format("{:.1f},{:.1f} ", x.pixel(point[0]), y.pixel(point[1]));
        svg += "'/>\n";
    }
    return svg + "</svg>\n";
}

std::string report_html(const std::vector<CaseResult>& results, const std::string& command) {
    int misses = 0;
    std::string body;
    for (const CaseResult& result : results) {
        misses += count_misses(result.findings);
        body += fmt::format("<h2>{}</h2><p>{}</p><table><tr><th><th>Figure<th>Measured<th>Expected</tr>\n",
                            html_text(result.name), html_text(result.title));
        for (const Figure& figure : result.findings.figures) {
            body += fmt::format("<tr><td class='{0}'>{0}<td>{1}<td>{2:.4g}<td>{3}</tr>\n", verdict(figure),
                                html_text(figure.name), figure.measured, expectation(figure));
        }
        body += "</table>\n";
        for (const std::string& remark : result.findings.remarks) body += "<p>" + html_text(remark) + "</p>\n";
        for (const Chart& chart : result.findings.charts) body += chart_svg(chart);
    }
    return fmt::format(
        "<!doctype html><meta charset='utf-8'><title>wavetank validation</title><style>body{{font:15px "
        "sans-serif;max-width:60em;"
        "margin:2em auto}}td,th{{padding:2px "
        "12px;text-align:left}}.pass{{color:#007a55}}.MISS{{color:#c00;font-weight:bold}}</style>\n"
        "<h1>wavetank validation: {} misses</h1><p><code>{}</code></p>\n{}",
        misses, html_text(command), body);
}

}  // namespace wavetank
