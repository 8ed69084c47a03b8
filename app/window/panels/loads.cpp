// The figures of the selected body, in the colours of its arrows.
#include <fmt/core.h>

#include "app/window/body_loads.hpp"
#include "app/window/panels/panels.hpp"
#include "render/gauges.hpp"

namespace wavetank {

void loads_card(App& app) {
    using ui::px;
    const std::optional<ShownLoads> loads = loads_on(app.sandbox.world(), app.selected);
    if (!loads) return;
    const ui::Theme& theme = ui::theme();
    std::vector<std::tuple<const char*, std::string, ImU32>> rows;
    const bool is_planar = app.sandbox.world().dimensions() == 2;
    const std::string per = is_planar ? " per metre" : "";
    const auto force = [&](const char* name, Vec4 value, Vec4 color) {
        rows.emplace_back(name, with_unit(length(value), "N") + per, ui::color_of(color));
    };
    if (loads->mass) rows.emplace_back("Mass", with_unit(*loads->mass, "kg") + per, 0);
    rows.emplace_back("Submerged", fmt::format("{:.0f} %", 100 * loads->submerged), 0);
    if (loads->mass) force("Weight", loads->weight, weight_color);
    force("Buoyancy", loads->buoyancy, buoyancy_color);
    force("Drag", loads->drag, drag_color);

    const PixelRect area = app.viewport.area();
    const float line = ImGui::GetFontSize() + px(2), padding = px(8);
    const ImVec2 size(px(is_planar ? 230 : 170), static_cast<float>(rows.size() + 1) * line + 2 * padding);
    // In a small view it would hide the body itself.
    if (3 * size.x > static_cast<float>(app.viewport.tiles().front().width)) return;
    ImVec2 at(static_cast<float>(area.x + area.width) - size.x - px(8), static_cast<float>(area.y) + px(8));
    const float right = at.x + size.x - padding;
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled(at, {at.x + size.x, at.y + size.y}, (theme.panel & 0xFFFFFFU) | 0xE6000000U, px(7));
    at = {at.x + padding, at.y + padding};
    const ImVec4 clip(at.x, at.y, right, at.y + line);
    const std::string title = app.selected.substr(app.selected.find('.') + 1);
    list.AddText(theme.bold, ImGui::GetFontSize(), at, theme.text, title.c_str(), nullptr, 0, &clip);
    for (const auto& [name, value, color] : rows) {
        at.y += line;
        if (color != 0) list.AddCircleFilled({at.x + px(4), at.y + line / 2 - px(1)}, px(4), color, 12);
        list.AddText({at.x + (color != 0 ? px(13) : 0), at.y}, theme.muted, name);
        list.AddText({right - ui::text_size(value).x, at.y}, theme.text, value.c_str());
    }
}

}  // namespace wavetank
