// The overlay of keys and mouse buttons.
#include "app/window/actions.hpp"
#include "app/window/panels/panels.hpp"

namespace wavetank {
namespace {

using ui::px;

void shortcut(const std::string& key, std::string_view label, float width) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float column = px(100), key_width = ui::text_size(key).x + px(10);
    ImGui::Dummy({width, px(20)});
    ImGui::GetWindowDrawList()->AddRectFilled(at, {at.x + key_width, at.y + px(20)}, ui::theme().field, px(4));
    ui::put_text({at.x + px(5), at.y + px(2)}, key, ui::theme().text);
    const float indent = key_width < px(62) ? px(68) : max(column, key_width + px(6));
    ui::put_text({at.x + indent, at.y + px(2)}, label, ui::theme().text, width - indent);
}

}  // namespace

void help_dialog(App& app) {
    dialog_title(app, "Keys and mouse");
    const float width = std::floor((ImGui::GetContentRegionAvail().x - px(24)) / 3);
    for (const std::string_view group : {"Run", "See", "Files"}) {
        if (group != "Run") ImGui::SameLine(0, px(12));
        ImGui::BeginGroup();
        ui::heading(group);
        for (const Action& action : actions()) {
            if (action.group == group && action.key.key != 0) shortcut(key_name(action.key), action.label, width);
        }
        if (group == "Run") {
            ui::heading("Tools");
            shortcut("1 to 9, 0", "Choose a tool", width);
            shortcut("Left", "Use it", width);
        } else if (group == "See") {
            ui::heading("Camera");
            shortcut("Right", "Turn", width);
            shortcut("Middle", "Pan; or Shift and right", width);
            shortcut("Wheel", "Zoom", width);
        }
        ImGui::EndGroup();
    }
    ImGui::Spacing();
    ui::paragraph(
        "Drop a scene, a state, a recording, a take, a mesh or a sky on the window to open it. Right-click a slider to "
        "type its value.",
        ui::theme().muted);
}

}  // namespace wavetank
