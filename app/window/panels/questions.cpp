// The dialogs that ask one thing.
#include "app/window/files.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

struct Answer {
    const char* id;
    const char* label;
};

/// Three buttons at the foot of the dialog, which each close it. The last is the one to advise.
std::array<bool, 3> answers(App& app, const std::string& question, const std::array<Answer, 3>& offered) {
    const float width = ui::px(110);
    ImGui::SetCursorPos({ImGui::GetWindowWidth() - 3 * width - 2 * ImGui::GetStyle().ItemSpacing.x - ui::px(18),
                         ImGui::GetWindowHeight() - ImGui::GetFrameHeight() - ui::px(16)});
    std::array<bool, 3> clicked{};
    for (std::size_t i = 0; i < offered.size(); ++i) {
        if (i > 0) ImGui::SameLine();
        clicked.at(i) =
            ui::button(question + "." + offered.at(i).id, offered.at(i).label, {.selected = i == 2, .width = width});
        if (clicked.at(i)) app.dialog = Dialog::none;
    }
    return clicked;
}

}  // namespace

void unsaved_dialog(App& app) {
    dialog_title(app, "Save your changes?");
    ui::paragraph("The scene has edits that are in no file yet.");
    const auto [discards, cancels, saves] =
        answers(app, "unsaved", {{{"discard", "Discard"}, {"cancel", "Cancel"}, {"save", "Save"}}});
    if (discards) app.later(app.after_unsaved);
    if (saves) app.later([&app, then = app.after_unsaved] { save_scene_file(app, false, then); });
}

void recovered_dialog(App& app) {
    dialog_title(app, "Go on where you were?");
    ui::paragraph("The window closed with unsaved edits to " + app.recovery.value().offered_name() + ".");
    const auto [discards, waits, restores] =
        answers(app, "recovered", {{{"discard", "Discard"}, {"later", "Next time"}, {"restore", "Restore"}}});
    if (discards) app.later([&app] { app.recovery.value().discard_offer(); });
    if (restores) app.later([&app] { app.recovery.value().restore(app.sandbox); });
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
    if (const auto up = ui::segments("mesh.up", {"y", "z"}, app.mesh_has_z_up ? 1 : 0, ui::row("Up in the file is")))
        app.mesh_has_z_up = *up == 1;
    for (const Choice& choice : choices) {
        if (!ui::button(choice.id, choice.label, {.left = true, .width = -1})) continue;
        app.dialog = Dialog::none;
        app.later([&app, use = choice.use] { add_mesh(app, app.dropped_mesh, use); });
    }
    ui::paragraph("It is repaired if need be, and sized to suit the scene.", ui::theme().muted);
}

}  // namespace wavetank
