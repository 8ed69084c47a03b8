// The tools, and the line of the one in hand.
#include <fmt/core.h>

#include "app/window/panels/panels.hpp"

namespace wavetank {

void tool_rail(App& app) {
    const auto& tools = app.tools.all();
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const float height =
        min(ui::px(52), std::floor(room.y / static_cast<float>(tools.size())) - ImGui::GetStyle().ItemSpacing.y);
    for (std::size_t i = 0; i < tools.size(); ++i) {
        const Tool& tool = *tools[i];
        if (ui::tile(fmt::format("tool:{}", tool.id()), tool.id(), tool.name(), &tool == &app.tools.current(),
                     {room.x, height})) {
            app.later([&app, id = tool.id()] { app.tools.select(id); });
        }
        if (ImGui::IsItemHovered()) ui::tip(fmt::format("{}  ({})", tool.name(), (i + 1) % 10), tool.hint());
    }
}

void tool_options(App& app) {
    Tool& tool = app.tools.current();
    const float top = ImGui::GetCursorPosY();
    if (app.settings.projector) {
        ui::Words names;
        for (const auto& one : app.tools.all()) names.emplace_back(one->name());
        if (const auto chosen = ui::dropdown("tool", names, tool.name(), ui::px(90)))
            app.later([&app, id = app.tools.all()[*chosen]->id()] { app.tools.select(id); });
        ImGui::SameLine(0, ui::px(10));
    }
    tool.options();
    if (ImGui::GetCursorPosY() != top) ImGui::SameLine(0, ui::px(14));
    const ImVec2 at = ImGui::GetCursorScreenPos();
    ui::put_text({at.x, at.y + ui::px(5)}, tool.hint(), ui::theme().muted, ImGui::GetContentRegionAvail().x);
    ImGui::Dummy({0, 0});
}

}  // namespace wavetank
