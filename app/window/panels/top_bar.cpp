#include <fmt/core.h>

#include "app/window/actions.hpp"
#include "app/window/panels/flat.hpp"
#include "app/window/panels/panels.hpp"

namespace wavetank {
namespace {

using ui::px;

void file_menu(App& app) {
    if (ui::button("file", "File", {.icon = "file", .flat = true})) ImGui::OpenPopup("file menu");
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + px(2)});
    if (!ImGui::BeginPopup("file menu")) return;
    bool closes = ui::menu_shown();
    for (const std::string_view id :
         {"new", "open", "save", "save-as", "save-state", "save-recording", "replay", "quit"}) {
        const Action& action = action_named(id);
        if (id == "save-state" || id == "quit") ImGui::Separator();
        if (ui::button(fmt::format("file:{}", id), action.label, {.flat = true, .left = true, .width = px(290)})) {
            app.later([&app, id] { run_action(app, id); });
            closes = true;
        }
        const std::string key = key_name(action.key);
        ui::put_text({ImGui::GetItemRectMax().x - ui::text_size(key).x - px(8), ImGui::GetItemRectMin().y + px(5)}, key,
                     ui::theme().muted);
    }
    if (closes) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void history_button(App& app, const char* id, const char* verb, const Document::Step* step) {
    ImGui::SameLine();
    if (ui::button(id, "", {.icon = id, .flat = true, .disabled = step == nullptr}))
        app.later([&app, id] { run_action(app, id); });
    ui::tip(fmt::format("{}{}  ({})", verb, step != nullptr ? " " + step->label : "", key_name(action_named(id).key)));
}

}  // namespace

void top_bar(App& app) {
    const Document& document = app.sandbox.document();
    action_button(app, "gallery", "Gallery", {.icon = "gallery"});
    ImGui::SameLine();
    file_menu(app);
    history_button(app, "undo", "Undo", document.next_undo());
    history_button(app, "redo", "Redo", document.next_redo());
    ImGui::SameLine(0, px(10));
    dimension_switch(app);

    const bool films = app.capture.video().has_value();
    // In projector mode the methods stand here too, and take the room of these words.
    const bool tight = app.settings.projector;
    const std::string compare = tight ? "" : "Compare", plots = tight ? "" : "Plots";
    const float methods = tight ? px(225) : 0;
    const std::string record = films   ? fmt::format("Stop {:.1f} s", app.capture.video_seconds())
                               : tight ? ""
                                       : "Record";
    const float record_width = ui::button_width(films ? "Stop 000.0 s" : record, true),
                gap = ImGui::GetStyle().ItemSpacing.x;
    const float buttons = methods + ui::button_width(compare, true) + ui::button_width(plots, true) + record_width +
                          3 * ui::button_width("") + 5 * gap;
    const float right = ImGui::GetWindowWidth() - px(10) - buttons;

    ImGui::SameLine(0, px(14));
    const std::string title =
        (document.scene().title.empty() ? document.name() : document.scene().title) + (document.unsaved() ? " •" : "");
    ImGui::PushFont(ui::theme().bold);
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float centred = max(at.x, (ImGui::GetWindowWidth() - ui::text_size(title).x) / 2);
    const float left = centred + ui::text_size(title).x < right - px(10) ? centred : at.x;
    ui::put_text({left, at.y + px(5)}, title, ui::theme().text, right - left - px(10));
    ImGui::PopFont();

    ImGui::SameLine(right);
    if (tight) {
        method_menus(app, methods - gap);
        ImGui::SameLine();
    }
    action_button(app, "compare", compare, {.icon = "compare", .selected = app.sandbox.comparing(), .flat = true});
    ImGui::SameLine();
    action_button(app, "plots", plots, {.icon = "plots", .selected = app.settings.plots, .flat = true});
    ImGui::SameLine();
    action_button(
        app, "record", record,
        {.icon = films ? "stop" : "record", .flat = !films, .width = record_width, .tint = ui::theme().danger});
    ImGui::SameLine();
    action_button(app, "screenshot", "", {.icon = "screenshot", .flat = true});
    ImGui::SameLine();
    action_button(app, "projector", "", {.icon = "projector", .selected = app.settings.projector, .flat = true});
    ImGui::SameLine();
    action_button(app, "help", "", {.icon = "help", .flat = true});
}

}  // namespace wavetank
