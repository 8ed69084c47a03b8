// A plot as a file.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "app/capture/picture_file.hpp"
#include "app/compare/plot.hpp"
#include "app/compare/statistics.hpp"
#include "render/canvas.hpp"
#include "sim/io/formats.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

/// At 300 dots an inch this is 15 cm wide, with letters of 9 points.
constexpr ImageSize page{1800, 1080};
constexpr float page_text = 44;

Overlay printed(Plot plot) {
    plot.marker.reset();
    Overlay overlay;
    draw_plot(overlay, plot, {0, 0, page.width, page.height}, {.text_size = page_text});
    return overlay;
}

std::string cell_of(double value) {
    return std::isfinite(value) ? fmt::format(",{:.7g}", value) : ",";
}

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (static_cast<unsigned char>(c) < 0x20) continue;
        result += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
    }
    return result;
}

std::string paint(const char* use, Vec4 color) {
    const auto byte = [](float part) { return static_cast<int>(std::lround(255 * clamp(part, 0.0F, 1.0F))); };
    return fmt::format(R"({0}="#{1:02x}{2:02x}{3:02x}" {0}-opacity="{4:.2g}")", use, byte(color.x), byte(color.y),
                       byte(color.z), color.w);
}

/// Lines of one pen that follow each other become one path, which a drawing program can then pick as a whole.
std::string path_of(const std::vector<Overlay::Item>& items, std::size_t& next) {
    const Overlay::Line first = std::get<Overlay::Line>(items[next]);
    std::string steps;
    const Overlay::Line* last = nullptr;
    for (; next < items.size(); ++next) {
        const auto* line = std::get_if<Overlay::Line>(&items[next]);
        if (line == nullptr || line->color != first.color || line->width != first.width) break;
        if (last == nullptr || std::hypot(line->x0 - last->x1, line->y0 - last->y1) > 0.05F)
            steps += fmt::format("M{:.1f} {:.1f}", line->x0, line->y0);
        steps += fmt::format("L{:.1f} {:.1f}", line->x1, line->y1);
        last = line;
    }
    return fmt::format(R"(<path d="{}" fill="none" {} stroke-width="{:.2g}"/>)", steps, paint("stroke", first.color),
                       first.width);
}

std::string text_of(const Overlay::Text& text) {
    // Overlay's size is from the highest to the lowest point of the letters, and SVG's is the em.
    constexpr float em = 0.859F, baseline = 0.797F;
    constexpr std::array anchors{"start", "middle", "end"};
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="{:.1f}" text-anchor="{}" {}>{}</text>)", text.x,
                       text.y + baseline * text.size, em * text.size, anchors.at(static_cast<std::size_t>(text.align)),
                       paint("fill", text.color), escaped(text.text));
}

}  // namespace

std::string plot_as_csv(const Plot& plot) {
    const std::string& quantity = plot.y_title.empty() ? plot.title : plot.y_title;
    const auto name_of = [](const Curve& curve) { return curve.name.empty() ? "earlier" : curve.name; };
    const auto ascends = [](const Curve& curve) {
        return std::ranges::adjacent_find(curve.x, [](double a, double b) { return !(a < b); }) == curve.x.end();
    };
    if (!std::ranges::all_of(plot.curves, ascends)) {
        std::string text = "curve," + csv_text(plot.x_title) + "," + csv_text(quantity) + "\n";
        for (const Curve& curve : plot.curves) {
            for (std::size_t i = 0; i < curve.x.size(); ++i)
                text += csv_text(name_of(curve)) + cell_of(curve.x[i]) + cell_of(curve.y[i]) + "\n";
        }
        return text;
    }
    std::string text = csv_text(plot.x_title);
    std::vector<double> rows;
    for (const Curve& curve : plot.curves) {
        text += "," + csv_text(plot.curves.size() == 1 ? quantity : quantity + ": " + name_of(curve));
        std::ranges::copy_if(curve.x, std::back_inserter(rows), [](double x) { return std::isfinite(x); });
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    for (const double x : rows) {
        text += fmt::format("\n{:.9g}", x);
        for (const Curve& curve : plot.curves) text += cell_of(Stretch{curve.x, curve.y}.at(x));
    }
    return text + "\n";
}

std::string plot_as_svg(const Plot& plot) {
    std::string text =
        fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="15cm" height="9cm" viewBox="0 0 {} {}" )"
                    R"(font-family="DejaVu Sans, Verdana, sans-serif" stroke-linecap="round" stroke-linejoin="round">)",
                    page.width, page.height);
    const Overlay overlay = printed(plot);
    const std::vector<Overlay::Item>& items = overlay.items();
    for (std::size_t next = 0; next < items.size();) {
        text += "\n";
        if (std::holds_alternative<Overlay::Line>(items[next])) {
            text += path_of(items, next);
        } else if (const auto* box = std::get_if<Overlay::Box>(&items[next++])) {
            text += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{:.1f}" {}/>)",
                                box->x, box->y, box->width, box->height, box->rounding, paint("fill", box->left_color));
        } else {
            text += text_of(std::get<Overlay::Text>(items[next - 1]));
        }
    }
    return text + "\n</svg>\n";
}

void save_plot(const Plot& plot, const std::string& path) {
    if (extension_of(path) == ".csv") return write_file_atomically(path, plot_as_csv(plot));
    if (extension_of(path) == ".svg") return write_file_atomically(path, plot_as_svg(plot));
    save_plot_picture(plot, path);
}

void save_plot_picture(const Plot& plot, const std::string& path) {
    Canvas canvas(page);
    canvas.draw(printed(plot));
    write_png(path, canvas.read());
}

}  // namespace wavetank
