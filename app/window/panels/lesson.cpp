// The scene's lesson, and the few controls that a first minute needs.
#include <fmt/core.h>

#include <algorithm>

#include "app/window/actions.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

/// A file breaks its lines where its editor did. Only a blank line, or a list, means a break.
std::vector<std::string> paragraphs_of(const std::string& text) {
    std::vector<std::string> paragraphs(1);
    for (const std::string_view raw : split(text, '\n')) {
        const std::string_view line = trimmed(raw);
        if ((line.empty() || line.starts_with("- ")) && !paragraphs.back().empty()) paragraphs.emplace_back();
        if (!line.empty()) paragraphs.back().append(paragraphs.back().empty() ? "" : " ").append(line);
    }
    std::erase(paragraphs, "");
    return paragraphs;
}

void try_out(App& app, const TrialDef& trial) {
    const std::vector<SetParameter> changes = parse_assignments(trial.set);
    Scene scene = app.sandbox.scene();
    Edit edit{trial.label, {changes.begin(), changes.end()}, trial.restart, true};
    edit.overrules = true;
    for (const SetParameter& change : changes) {
        edit.restart = edit.restart || find_parameter(scene, change.path).restarts;
        set_parameter(scene, change);
    }
    // The user may have chosen a solver that the lesson's method cannot work with.
    const SimulationDef& now = scene.simulation;
    if (now.boundary == BoundaryKind::pressure && now.solver != SolverKind::dfsph && now.solver != SolverKind::iisph) {
        if (app.sandbox.scene().simulation.boundary == BoundaryKind::pressure) {
            choose_solver(app, choice_of(scene, "simulation.solver"));
        } else {
            choose_boundary(app, "pressure");
        }
    }
    const bool was_sliced = app.sandbox.scene().render.cut == Cut::slice, sliced = scene.render.cut == Cut::slice;
    const bool keeps_camera = scene.camera == app.sandbox.scene().camera;
    app.sandbox.edit(edit);
    app.sandbox.paused = false;
    if (keeps_camera && sliced && !was_sliced && scene.render.view == FluidView::particles) show_slice(app, true);
    if (was_sliced && !sliced) app.viewport.frame_scene();
}

bool is_in_force(const Scene& scene, const TrialDef& trial) {
    try {
        const std::vector<SetParameter> changes = parse_assignments(trial.set);
        return std::all_of(changes.begin(), changes.end(), [&](const SetParameter& change) {
            return get_parameter(scene, change.path) == change.value;
        });
    } catch (const InputError&) {
        return false;  // what it names has been deleted
    }
}

void trial_buttons(App& app, const LessonDef& lesson) {
    if (lesson.trials.empty()) return;
    ui::heading("Try");
    for (std::size_t i = 0; i < lesson.trials.size(); ++i) {
        const TrialDef& trial = lesson.trials[i];
        const char* icon = is_in_force(app.sandbox.scene(), trial) ? "check" : trial.restart ? "reset" : "play";
        const ui::Look look{.icon = icon, .left = true, .width = -1, .tint = ui::theme().accent};
        if (ui::button(fmt::format("try:{}", i + 1), trial.label.empty() ? trial.set : trial.label, look)) {
            app.later([&app, trial] { try_out(app, trial); });
        }
        ui::tip(trial.restart ? "Starts again with" : "Sets", trial.set);
    }
}

void way_of_drawing(App& app) {
    const RenderDef& look = app.sandbox.scene().render;
    const std::size_t now = look.cut == Cut::slice ? 2 : look.view == FluidView::particles ? 1 : 0;
    const auto chosen =
        ui::segments("draw", {"Water", "Particles", "Thin slice"}, now, ImGui::GetContentRegionAvail().x);
    if (!chosen || *chosen == now) return;
    if (now == 2 || *chosen == 2) app.later([&app, on = *chosen == 2] { show_slice(app, on); });
    if (*chosen != 2) app.set("render.view", std::string(*chosen == 1 ? "particles" : "surface"));
}

}  // namespace

void lesson_panel(App& app) {
    const Scene& scene = app.sandbox.scene();
    const ui::Theme& theme = ui::theme();
    for (const std::string& paragraph : paragraphs_of(scene.lesson.text)) ui::paragraph(paragraph);
    if (scene.lesson.text.empty()) {
        ui::paragraph(
            "Switch the walls above while the water moves, or press Compare to see two methods side by side. "
            "The gallery has a lesson for each method.");
    }
    if (!scene.lesson.source.empty()) ui::paragraph(scene.lesson.source, theme.muted, theme.small);
    trial_buttons(app, scene.lesson);

    ui::heading("Look closer");
    way_of_drawing(app);
    parameter_row(app, "render.color", "Colour by");
    parameter_row(app, "simulation.friction", "Wall friction μ");
    resolution_row(app);
    if (ui::toggle("walls", "Show what the method sees", app.viewport.shows_walls)) app.viewport.shows_walls ^= true;
    ui::tip("What the method sees  (W)",
            "Wall samples coloured by their pressure, a slice through a map, or the triangles near the particle that "
            "the Inspect tool has picked.");
}

}  // namespace wavetank
