#include "render/legend.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "render/color_map.hpp"

namespace wavetank {
namespace {

const Vec4 ink{1, 1, 1, 0.96F};
const Vec4 panel{0.06F, 0.08F, 0.11F, 0.62F};

struct Scale {
    std::string title;
    ColorRange range;
    ColorMap map;
};

Scale scale_of(const Frame& frame) {
    const ColorMap map = color_map_of(frame.look);
    const ColorRange range = frame.range;
    switch (frame.look.color) {
        case ColorBy::speed: return {"speed (m/s)", range, map};
        case ColorBy::density: return {"density (kg/m³)", range, map};
        case ColorBy::temperature: return {"temperature (°C)", range, map};
        case ColorBy::vorticity: return {"vorticity (1/s)", range, map};
        default: break;
    }
    const std::string name = frame.look.color == ColorBy::stress ? "stress" : "pressure";
    if (std::abs(range.high) < 2000) return {name + " (Pa)", range, map};
    return {name + " (kPa)", {range.low / 1000, range.high / 1000}, map};
}

/// A line of text on a rounded panel, of which (x, y) is a point on the top edge.
void add_badge(Overlay& overlay, float x, float y, const std::string& text, float size, TextAlign align) {
    const float width = text_width(text, size) + size;
    const float left = x - (align == TextAlign::left ? 0 : align == TextAlign::centre ? 0.5F * width : width);
    overlay.box(left, y, width, 1.5F * size, panel, 0.35F * size);
    overlay.text(left + 0.5F * size, y + 0.25F * size, text, size, ink);
}

/// Each label takes the nearest free line above or below its point. One that finds none is left out.
void add_labels(Overlay& overlay, const std::vector<Marks::Label>& labels, const Camera& camera, ImageSize view,
                float size) {
    constexpr int most_tries = 24;
    const float height = 1.5F * size, pitch = height + 2;
    std::vector<Bounds> taken;
    for (const Marks::Label& label : labels) {
        const Vec4 point = camera.project(label.position, view).value_or(splat(-1));
        const Vec4 limit(static_cast<float>(view.width), static_cast<float>(view.height), 0);
        if (!(point.x >= 0 && point.y >= 0 && point.x <= limit.x && point.y <= limit.y)) continue;
        const float width = text_width(label.text, size) + size;
        const float left =
            point.x + 0.5F * size + width < limit.x ? point.x + 0.5F * size : point.x - 0.5F * size - width;
        for (int attempt = 0; attempt < most_tries; ++attempt) {
            const int line = attempt % 2 == 0 ? attempt / 2 : -(attempt + 1) / 2;
            const float top = point.y - 1.2F * height + static_cast<float>(line) * pitch;
            const Bounds box{{left, top, 0}, {left + width, top + height, 0}};
            const auto overlaps = [&](const Bounds& other) {
                return box.low.x < other.high.x && other.low.x < box.high.x && box.low.y < other.high.y &&
                       other.low.y < box.high.y;
            };
            if (top < 0 || box.high.y > limit.y || std::ranges::any_of(taken, overlaps)) continue;
            if (line != 0) overlay.line(point.x, point.y, clamp(point.x, left, box.high.x), top + 0.5F * height, ink);
            add_badge(overlay, left, top, label.text, size, {});
            taken.push_back(box);
            break;
        }
    }
}

/// Returns its height. (right, bottom) is its corner.
float add_legend(Overlay& overlay, const Scale& scale, float right, float bottom, float size) {
    const float bar = std::round(max(13 * size, text_width(scale.title, size)));
    const float height = 4.1F * size;
    const float left = std::round(right - bar - 1.3F * size);
    const float top = bottom - height;
    overlay.box(left - 1.3F * size, top, bar + 2.6F * size, height, panel, 0.4F * size);
    overlay.text(left + 0.5F * bar, top + 0.4F * size, scale.title, size, ink, TextAlign::centre);

    constexpr int pieces = 24;
    const float bar_top = std::round(top + 1.7F * size);
    const float bar_height = std::round(0.7F * size);
    for (int piece = 0; piece < pieces; ++piece) {
        const float from = static_cast<float>(piece) / pieces, to = static_cast<float>(piece + 1) / pieces;
        overlay.gradient(left + std::round(from * bar), bar_top, std::round(to * bar) - std::round(from * bar),
                         bar_height, map_color(scale.map, from), map_color(scale.map, to));
    }

    const float span = scale.range.high - scale.range.low;
    const float step = round_up_nicely(std::abs(span) / 5);
    const float first = std::ceil(min(scale.range.low, scale.range.high) / step - 1e-3F);
    for (int tick = 0; tick <= 5; ++tick) {
        const float value = (first + static_cast<float>(tick)) * step + 0.0F;
        const float fraction = (value - scale.range.low) / span;
        if (!(fraction > -1e-3F && fraction < 1.001F)) continue;
        const float x = left + fraction * bar;
        overlay.line(x, bar_top + bar_height, x, bar_top + bar_height + 0.2F * size, ink, max(1.0F, size / 14));
        overlay.text(x, bar_top + 1.1F * size, fmt::format("{:.5g}", value), 0.85F * size, ink, TextAlign::centre);
    }
    return height;
}

/// Breaks at spaces and line ends.
std::vector<std::string> wrapped(const std::string& text, float size, float width) {
    constexpr std::size_t most_lines = 6;
    std::vector<std::string> lines(1);
    for (std::size_t start = 0; start < text.size() && lines.size() <= most_lines;) {
        const std::size_t end = std::min(text.find_first_of(" \n", start), text.size());
        const std::string word = text.substr(start, std::min<std::size_t>(end - start, 400));
        if (!lines.back().empty() && text_width(lines.back() + " " + word, size) > width) lines.emplace_back();
        lines.back() += (lines.back().empty() ? "" : " ") + word;
        if (end + 1 < text.size() && text[end] == '\n') lines.emplace_back();
        start = end + 1;
    }
    lines.resize(std::min(lines.size(), most_lines));
    return lines;
}

void add_caption(Overlay& overlay, const std::string& caption, float view_width, float top, float size) {
    const std::vector<std::string> lines = wrapped(caption, size, view_width - 4 * size);
    float width = 0;
    for (const std::string& line : lines) width = max(width, text_width(line, size));
    const float height = (0.4F + 1.2F * static_cast<float>(lines.size())) * size;
    overlay.box(0.5F * (view_width - width) - 0.7F * size, top, width + 1.4F * size, height, panel, 0.35F * size);
    float y = top + 0.3F * size;
    for (const std::string& line : lines) {
        overlay.text(0.5F * view_width, y, line, size, ink, TextAlign::centre);
        y += 1.2F * size;
    }
}

}  // namespace

float round_up_nicely(float value) {
    if (!(value > 1e-30F)) return 1;
    const float power = std::pow(10.0F, std::floor(std::log10(value)));
    for (const float factor : {1.0F, 2.0F, 5.0F}) {
        if (factor * power >= 0.9999F * value) return factor * power;
    }
    return 10 * power;
}

Overlay writing_of(const Frame& frame, const Camera& camera, ImageSize view) {
    const auto width = static_cast<float>(view.width), height = static_cast<float>(view.height);
    const float size = std::round(max(min(height / 44, width / 44), frame.least_text));
    const float margin = size;
    Overlay overlay;
    add_labels(overlay, frame.marks.labels, camera, view, max(0.85F * size, frame.least_text));

    // In the 2D view the water and the axes are at the bottom, so legends stand at the top, under the scale.
    constexpr float flat_legend_bottom = 6.8F;
    float bottom = frame.flat ? flat_legend_bottom * size : height - margin;
    if (frame.look.legend && frame.look.color != ColorBy::material) {
        const float taken = add_legend(overlay, scale_of(frame), width - margin, bottom, size) + 0.5F * margin;
        bottom += frame.flat ? taken : -taken;
    }
    if (frame.look.legend && !frame.marks.quantity.empty()) {
        add_legend(overlay, {frame.marks.quantity, frame.marks.range, marks_color_map}, width - margin, bottom, size);
    }

    float top = height - margin - 1.5F * size;
    if (frame.look.clock) {
        add_badge(overlay, margin, top, fmt::format("t = {:.2f} s", frame.time), size, TextAlign::left);
        top -= 1.9F * size;
    }
    if (frame.heat_speedup != 1) {
        add_badge(overlay, margin, top, fmt::format("heat × {:g}", frame.heat_speedup), size, TextAlign::left);
    }
    if (!frame.look.caption.empty()) add_caption(overlay, frame.look.caption, width, margin, std::round(1.35F * size));
    return overlay;
}

}  // namespace wavetank
