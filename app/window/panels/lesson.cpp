// The scene's lesson, and the few controls that a first minute needs.
#include <fmt/core.h>

#include <algorithm>

#include "app/window/actions.hpp"
#include "app/window/files.hpp"
#include "app/window/panels/paper_panels.hpp"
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

void show_text(const App& app, const std::string& text, ImU32 color, ImFont* font = nullptr) {
    for (const std::string& paragraph : paragraphs_of(live_text(text, app.sandbox)))
        ui::paragraph(paragraph, color, font);
}

/// Under the button that made it.
void show_claim(App& app, const TrialDef& trial) {
    const ui::Theme& theme = ui::theme();
    // After a reset, the button's settings have been in force from the start.
    if (app.sandbox.time() < app.lesson.pressed_at && !app.sandbox.visited()) app.lesson.pressed_at = 0;
    try {
        const std::optional<Claim> claim = claim_of(trial, app.sandbox, app.lesson.pressed_at);
        if (!claim) {
            const double left = app.lesson.pressed_at + trial.after - app.sandbox.time();
            return ui::paragraph(fmt::format("Measuring for {:.1f} s more…", std::max(left, 0.0)), theme.muted);
        }
        // One digit more than the tolerance has.
        const int digits =
            trial.within > 0 ? std::clamp(1 - static_cast<int>(std::floor(std::log10(trial.within))), 0, 9) : 3;
        const auto shown = [&](double value) {
            const bool rounds_to_zero = std::abs(value) < 0.5 * std::pow(10.0, -digits);
            return fmt::format("{:.{}f}", rounds_to_zero ? 0.0 : value, digits);
        };
        ui::paragraph(fmt::format("Measured {}, expected {} ± {:g}{}", shown(claim->measured), shown(claim->expected),
                                  trial.within, claim->holds ? "" : ": they differ"),
                      claim->holds ? theme.good : theme.warning);
        ui::mark(claim->holds ? "claim:holds" : "claim:fails");
        ui::tip(trial.measure, "against " + trial.expect);
    } catch (const InputError& error) {
        ui::paragraph(error.what(), theme.warning);
    }
}

/// Those of one step, counted from 1, or with 0 those of no step.
void trial_buttons(App& app, const LessonDef& lesson, std::size_t step) {
    bool first = true;
    for (std::size_t i = 0; i < lesson.trials.size(); ++i) {
        const TrialDef& trial = lesson.trials[i];
        const auto own = static_cast<std::size_t>(trial.step);
        if ((own > lesson.steps.size() ? 0 : own) != step) continue;
        if (std::exchange(first, false) && step == 0) ui::heading("Try");
        const bool in_force = is_in_force(trial, app.sandbox);
        const bool done = in_force && (trial.measure.empty() || app.lesson.pressed == i);
        const ui::Look look{.icon = done            ? "check"
                                    : trial.restart ? "reset"
                                                    : "play",
                            .left = true,
                            .width = -1,
                            .tint = ui::theme().accent};
        if (ui::button(fmt::format("try:{}", i + 1), trial.label.empty() ? trial.set : trial.label, look))
            app.later([&app, i] { press_trial(app, i); });
        ui::tip(trial.restart ? "Starts again with" : "Sets",
                trial.set + (trial.compare.empty() ? "" : "\nbeside " + trial.compare));
        if (in_force && app.lesson.pressed == i) show_claim(app, trial);
    }
}

void step_bar(App& app, const LessonDef& lesson) {
    std::size_t& step = app.lesson.step;
    const bool last = step + 1 == lesson.steps.size();
    const CatalogueEntry* next = last ? lesson_after(lesson) : nullptr;
    const char* onward = next != nullptr ? "Next lesson" : "Next";
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    ui::label(fmt::format("Step {} of {}", step + 1, lesson.steps.size()));
    ImGui::SameLine(right - ui::button_width("Back") - ui::button_width(onward) - ImGui::GetStyle().ItemSpacing.x);
    if (ui::button("lesson.back", "Back", {.disabled = step == 0})) --step;
    ImGui::SameLine();
    const bool over = last && next == nullptr;
    if (!ui::button(next != nullptr ? "lesson.onward" : "lesson.next", onward, {.selected = !over, .disabled = over}))
        return;
    if (next != nullptr) return app.later([&app, next] { open_builtin(app, next->name); });
    ++step;
}

void show_step(App& app, const LessonDef& lesson) {
    const ui::Theme& theme = ui::theme();
    app.lesson.step = std::min(app.lesson.step, lesson.steps.size() - 1);
    step_bar(app, lesson);
    const StepDef& step = lesson.steps[app.lesson.step];
    show_text(app, step.question, theme.text, theme.bold);
    show_text(app, step.action, theme.text);
    trial_buttons(app, lesson, app.lesson.step + 1);
    show_text(app, step.look, theme.text);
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
    if (!scene.lesson.steps.empty()) {
        show_step(app, scene.lesson);
        ui::heading("Background");
    }
    for (const std::string& paragraph : paragraphs_of(scene.lesson.text)) ui::paragraph(paragraph);
    if (scene.lesson.text.empty() && scene.lesson.steps.empty()) {
        ui::paragraph(
            "Switch the walls above while the water moves, or press Compare to see two methods side by side. "
            "The gallery has a lesson for each method.");
    }
    if (!scene.lesson.source.empty()) ui::paragraph(scene.lesson.source, theme.muted, theme.small);
    trial_buttons(app, scene.lesson, 0);

    ui::heading("Look closer");
    way_of_drawing(app);
    parameter_row(app, "render.color", "Colour by");
    parameter_row(app, "simulation.friction", "Wall friction μ");
    resolution_row(app);
    paper_size_button(app);
    parameter_row(app, "render.wall_pressure", "Wall pressure");
    if (ui::toggle("walls", "Show what the method sees", app.viewport.shows_walls)) app.viewport.shows_walls ^= true;
    ui::tip("What the method sees  (W)",
            "Wall samples coloured by their pressure, a slice through a map, or the triangles near the particle that "
            "the Inspect tool has picked.");
}

}  // namespace wavetank
