// The film editor's side panel: the key or caption that is selected, the video, and the look.
#include <fmt/core.h>

#include "app/film/film_command.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

void selected_film_item(App& app) {
    const FilmEditor& editor = app.film.value();
    const bool is_key = editor.selected.kind == FilmEditor::Selection::Kind::key;
    if (editor.selected.kind == FilmEditor::Selection::Kind::none) {
        return ui::paragraph(
            "Move along the timeline, turn the view, and set a key. Drag a key to the right to slow what comes before "
            "it; with Shift, all that follows moves too.",
            ui::theme().muted);
    }
    const Item item{&section_named(is_key ? "film.key" : "film.caption"), editor.selected.index};
    if (item.index >= item.section->count(app.sandbox.scene())) return;
    ui::label(is_key ? fmt::format("Key {}", item.index + 1) : "Caption", ui::theme().text);
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ui::button_width("Delete"));
    action_button(app, "delete", "Delete");
    parameter_rows(app, item, {}, true);
}

void film_output(App& app) {
    FilmEditor& editor = app.film.value();
    const float half = std::floor((ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2);
    const bool shoots = editor.shoot().has_value();
    if (ui::button("film:video", shoots ? "Stop" : "Make video",
                   {.icon = shoots ? "stop" : "record", .width = half, .tint = ui::theme().danger})) {
        app.later([&editor] { editor.perform("record"); });
    }
    ui::tip("Draws every frame of the film into a file  (V)");
    ImGui::SameLine();
    if (shoots) return ui::progress(static_cast<float>(editor.shoot()->share_done()), half);
    if (ui::button("film:still", "This frame", {.icon = "screenshot", .width = half}))
        app.later([&editor] { editor.perform("screenshot"); });
    ui::tip("Saves it as a picture  (P)");
}

}  // namespace

void film_panel(App& app) {
    FilmEditor& editor = app.film.value();
    const Take& take = editor.movie().take();
    ui::label(stem_of(take.path()), ui::theme().text);
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ui::button_width("Back to the scene"));
    action_button(app, "film", "Back to the scene");
    ui::text(describe_take(take) + (take.cut_short() ? ", cut short" : ""), ui::theme().muted, ui::theme().small);
    film_output(app);
    ImGui::Separator();
    ImGui::BeginChild("film");
    selected_film_item(app);
    if (ui::fold("film:output", "Video", true)) {
        file_settings(app);
        parameter_row(app, "film.duration");
        parameter_row(app, "render.quality");
        ui::row("Preview as filmed");
        if (ui::toggle("film:final", "", editor.view.final_quality)) editor.view.final_quality ^= true;
        ui::tip("A frame that stands still is drawn with the video's quality and blur.");
        folder_setting(app);
    }
    if (ui::fold("film:look", "Look"))
        parameter_rows(app, {&section_named("render"), 0}, {"quality", "wall_pressure"}, true);
    if (take.space().is_planar() && ui::fold("film:flat", "2D view"))
        parameter_rows(app, {&section_named("flat"), 0}, {}, true);
    if (!editor.storyboard().steers() && ui::fold("film:camera", "Camera"))
        parameter_rows(app, {&section_named("camera"), 0}, {}, true);
    ImGui::EndChild();
}

}  // namespace wavetank
