// The dialogs that ask one thing.
#include "app/window/files.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/system/files.hpp"

namespace wavetank {

void unsaved_dialog(App& app) {
    dialog_title(app, "Save your changes?");
    ui::paragraph("The scene has edits that are in no file yet.");
    const float width = ui::px(110);
    ImGui::SetCursorPos({ImGui::GetWindowWidth() - 3 * width - 2 * ImGui::GetStyle().ItemSpacing.x - ui::px(18),
                         ImGui::GetWindowHeight() - ImGui::GetFrameHeight() - ui::px(16)});
    const bool discards = ui::button("unsaved.discard", "Discard", {.width = width});
    ImGui::SameLine();
    const bool cancels = ui::button("unsaved.cancel", "Cancel", {.width = width});
    ImGui::SameLine();
    const bool saves = ui::button("unsaved.save", "Save", {.selected = true, .width = width});
    if (discards) app.later(app.after_unsaved);
    if (saves) app.later([&app, then = app.after_unsaved] { save_scene_file(app, false, then); });
    if (discards || cancels || saves) app.dialog = Dialog::none;
}

void mesh_dialog(App& app) {
    struct Choice {
        MeshUse use;
        const char* id;
        const char* label;
    };
    constexpr std::array<Choice, 5> choices{{{MeshUse::floating, "mesh:floating", "A body that floats"},
                                             {MeshUse::obstacle, "mesh:obstacle", "A fixed obstacle"},
                                             {MeshUse::container, "mesh:container", "A container that holds the water"},
                                             {MeshUse::fluid, "mesh:fluid", "A volume of water"},
                                             {MeshUse::solid, "mesh:solid", "Ice that can melt"}}};
    dialog_title(app, "Add " + stem_of(app.dropped_mesh) + " as");
    for (const Choice& choice : choices) {
        if (!ui::button(choice.id, choice.label, {.left = true, .width = -1})) continue;
        app.dialog = Dialog::none;
        app.later([&app, use = choice.use] { add_mesh(app, app.dropped_mesh, use); });
    }
    ui::paragraph("It is repaired if need be, and sized to suit the scene.", ui::theme().muted);
}

}  // namespace wavetank
