#include "app/compare/split.hpp"

#include <algorithm>

#include "sim/scene/differences.hpp"

namespace wavetank {

std::vector<std::string> view_labels(std::span<const Scene* const> scenes) {
    constexpr std::size_t most_named = 3;
    const std::string boundary = "simulation.boundary";
    std::vector<std::string> paths;
    for (const Scene* scene : scenes.subspan(1)) {
        for (const SetParameter& change : differences(*scenes.front(), *scene)) {
            if (std::ranges::find(paths, change.path) == paths.end()) paths.push_back(change.path);
        }
    }
    if (paths.empty()) paths.push_back(boundary);
    std::stable_partition(paths.begin(), paths.end(), [&](const std::string& path) { return path == boundary; });
    paths.resize(std::min(paths.size(), most_named));
    std::vector<std::string> labels;
    for (const Scene* scene : scenes) {
        std::string& label = labels.emplace_back();
        for (const std::string& path : paths) {
            if (const std::optional<Value> value = value_in(*scene, path))
                label += (label.empty() ? "" : " · ") + describe_setting({path, *value});
        }
    }
    return labels;
}

std::vector<PixelRect> tile_views(PixelRect area, std::size_t count, float aspect) {
    const auto tiles = static_cast<int>(count);
    const int gap = tiles > 1 ? max(2, area.height / 240) : 0;
    int columns = 1;
    ImageSize best;
    const auto shown = [&](ImageSize size) {
        return min(static_cast<float>(size.width), aspect * static_cast<float>(size.height));
    };
    for (int across = 1; across <= tiles; ++across) {
        const int down = (tiles + across - 1) / across;
        const ImageSize size{max((area.width + gap) / across - gap, 1), max((area.height + gap) / down - gap, 1)};
        if (shown(size) <= shown(best)) continue;
        best = size;
        columns = across;
    }
    std::vector<PixelRect> views;
    for (int tile = 0; tile < tiles; ++tile) {
        const int missing = max((tile / columns + 1) * columns - tiles, 0);
        views.push_back({area.x + (2 * (tile % columns) + missing) * (best.width + gap) / 2,
                         area.y + tile / columns * (best.height + gap), best.width, best.height});
    }
    return views;
}

float aspect_of(const Bounds& stage) {
    const Vec4 size = stage.size();
    return clamp((size.x + 0.4F * size.z) / max(size.y + 0.4F * size.z, 1e-20F), 0.5F, 2.5F);
}

void draw_view_label(Overlay& overlay, PixelRect view, const std::string& label, std::size_t number, bool outlined) {
    const auto x = static_cast<float>(view.x), y = static_cast<float>(view.y);
    const auto width = static_cast<float>(view.width), height = static_cast<float>(view.height);
    const float size = std::round(max(min(width / 26, height / 18), 12.0F));
    const Vec4 color = curve_color(number), white(1, 1, 1, 1);
    const float left = x + 0.6F * size, top = y + 0.6F * size;
    overlay.box(left, top, text_width(label, size) + 2.6F * size, 1.6F * size, {0.06F, 0.08F, 0.11F, 0.78F},
                0.3F * size);
    overlay.box(left, top, 1.6F * size, 1.6F * size, color, 0.3F * size);
    overlay.text(left + 0.8F * size, top + 0.3F * size, std::string(1, static_cast<char>('A' + number)), size, white,
                 TextAlign::centre);
    overlay.text(left + 2.1F * size, top + 0.3F * size, label, size, white);
    if (!outlined) return;
    for (const float side : {0.0F, 1.0F}) {
        overlay.box(x + side * (width - 2), y, 2, height, color);
        overlay.box(x, y + side * (height - 2), width, 2, color);
    }
}

void draw_plot_row(Overlay& overlay, std::span<const Plot> plots, PixelRect area) {
    const auto height = static_cast<float>(area.height);
    const float width = static_cast<float>(area.width) / static_cast<float>(std::max<std::size_t>(plots.size(), 1));
    const PlotStyle style{
        std::round(max(min(height / 13, width / 24), 9.0F)), {0.09F, 0.11F, 0.14F, 1}, {0.9F, 0.92F, 0.95F, 1}};
    auto x = static_cast<float>(area.x);
    for (const Plot& plot : plots) {
        draw_plot(overlay, plot, {std::floor(x), static_cast<float>(area.y), width + 1, height}, style);
        x += width;
    }
}

}  // namespace wavetank
