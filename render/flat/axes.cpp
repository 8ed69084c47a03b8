#include "render/flat/axes.hpp"

#include <fmt/core.h>

#include "render/legend.hpp"

namespace wavetank {
namespace {

/// In heights of a letter: the least distance between two ticks.
constexpr float tick_distance = 4.5F;
constexpr float grid_opacity = 0.07F;
constexpr float label_opacity = 0.8F;

std::string length_in_words(float metres) {
    if (metres >= 0.999F) return fmt::format("{:.4g} m", metres);
    return metres >= 0.00999F ? fmt::format("{:.4g} cm", 100 * metres) : fmt::format("{:.4g} mm", 1000 * metres);
}

}  // namespace

float Axes::interval() const {
    return round_up_nicely(tick_distance * text_size * view.pixel);
}

std::vector<Axes::Tick> Axes::ticks(int axis) const {
    constexpr int most_ticks = 200;
    const double step = interval();
    const Bounds visible = view.visible();
    const double first = std::ceil((double{visible.low[axis]} + origin[axis]) / step);
    std::vector<Tick> result;
    for (int k = 0; k < most_ticks; ++k) {
        const double value = (first + k) * step + 0.0;
        const auto place = static_cast<float>(value - origin[axis]);
        if (place > visible.high[axis]) break;
        result.push_back({value, std::floor(view.to_pixel(splat(place))[axis]) + 0.5F});
    }
    return result;
}

void Axes::add_grid(Overlay& overlay) const {
    const Vec4 size = 2 * view.half_size(), color = with_w(ink, grid_opacity);
    for (const Tick& tick : ticks(0)) overlay.line(tick.pixel, 0, tick.pixel, size.y, color);
    for (const Tick& tick : ticks(1)) overlay.line(0, tick.pixel, size.x, tick.pixel, color);
}

void Axes::add_labels(Overlay& overlay) const {
    const int decimals = max(-static_cast<int>(std::floor(std::log10(1.01F * interval()))), 0);
    const auto words = [&](const Tick& tick) { return fmt::format("{:.{}f}", tick.value, decimals); };
    const Vec4 size = 2 * view.half_size(), color = with_w(ink, label_opacity);
    const Vec4 low = view.to_pixel(stage.low), high = view.to_pixel(stage.high);
    const float gap = 0.7F * text_size, mark = 0.3F * text_size;
    float widest = 0;
    for (const Tick& tick : ticks(1)) widest = max(widest, text_width(words(tick), text_size));
    const float left = std::floor(min(max(low.x - gap, widest + gap), size.x)) + 0.5F;
    const float floor = std::floor(min(max(low.y + gap, 0.0F), size.y - 1.6F * text_size)) + 0.5F;
    const float right = clamp(high.x, left, size.x), top = clamp(high.y, 0.0F, max(floor, 0.0F));

    overlay.line(left, floor, right, floor, color);
    overlay.line(left, floor, left, top, color);
    const float x_name = min(right + 1.6F * text_size, size.x - 3 * text_size);
    const float y_name = max(top - 1.9F * text_size, 0.3F * text_size);
    overlay.text(x_name, floor + mark, "x (m)", text_size, color);
    overlay.text(max(left - 1.2F * text_size, mark), y_name, "y (m)", text_size, color);
    for (const Tick& tick : ticks(0)) {
        if (tick.pixel < left || tick.pixel > right + 1) continue;
        overlay.line(tick.pixel, floor, tick.pixel, floor + mark, color);
        if (tick.pixel + 0.5F * text_width(words(tick), text_size) + mark < x_name)
            overlay.text(tick.pixel, floor + mark, words(tick), text_size, color, TextAlign::centre);
    }
    for (const Tick& tick : ticks(1)) {
        if (tick.pixel > floor || tick.pixel < top - 1) continue;
        overlay.line(left - mark, tick.pixel, left, tick.pixel, color);
        const float line_top = tick.pixel - 0.5F * text_size;
        if (line_top > y_name + text_size)
            overlay.text(left - 1.6F * mark, line_top, words(tick), text_size, color, TextAlign::right);
    }
    add_scale(overlay);
}

void Axes::add_scale(Overlay& overlay) const {
    const float right = static_cast<float>(view.size.width) - 1.2F * text_size, left = right - interval() / view.pixel;
    const float y = std::floor(1.9F * text_size), mark = 0.25F * text_size;
    overlay.line(left, y, right, y, ink, 2);
    for (const float x : {left, right}) overlay.line(x, y - mark, x, y + mark, ink, 2);
    overlay.text(0.5F * (left + right), y - 1.35F * text_size, length_in_words(interval()), text_size, ink,
                 TextAlign::centre);
}

}  // namespace wavetank
