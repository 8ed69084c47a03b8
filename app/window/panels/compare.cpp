// Splits the running scene into views.
#include <fmt/core.h>

#include "app/compare/split.hpp"
#include "app/window/actions.hpp"
#include "app/window/panels/panels.hpp"

namespace wavetank {
namespace {

using ui::px;

struct Preset {
    const char* id;
    const char* label;
    std::vector<const char*> views;
};

const std::array<Preset, 5> presets{{
    {"walls", "Push-out, wall particles and a map", {"boundary=distance", "boundary=mirrored", "boundary=density-map"}},
    {"papers",
     "Four papers' walls",
     {"boundary=consistent;solver=iisph", "boundary=pressure;solver=iisph", "boundary=density-map;solver=iisph",
      "boundary=semi-analytical;solver=iisph"}},
    {"friction", "Slippery and sticky walls", {"friction=0", "friction=2"}},
    {"solvers", "Four solvers", {"solver=dfsph", "solver=iisph", "solver=pcisph", "solver=pbf"}},
    {"guard", "With and without the guard", {"guard=true", "guard=false"}},
}};

void start(App& app, const Preset& preset) {
    std::vector<Commands> views;
    for (const char* text : preset.views) {
        Commands& view = views.emplace_back();
        for (const SetParameter& change : parse_assignments(text))
            view.emplace_back(SetParameter{"simulation." + change.path, change.value});
    }
    if (preset.id == std::string_view("solvers")) choose_solver(app, "pbf");
    compare_settings(app, views);
}

void view_list(App& app) {
    const std::vector<std::string> labels = app.sandbox.labels();
    for (std::size_t view = 0; view < labels.size(); ++view) {
        const char letter = static_cast<char>('A' + view);
        const ui::Look look{.icon = "stop",
                            .selected = view == app.sandbox.active(),
                            .left = true,
                            .width = ImGui::GetContentRegionAvail().x - ui::button_width("") - px(2),
                            .tint = ui::color_of(curve_color(view))};
        if (ui::button(fmt::format("view:{}", letter), fmt::format("{}   {}", letter, labels[view]), look)) {
            app.later([&app, view] { app.sandbox.select_view(view); });
        }
        ImGui::SameLine(0, px(2));
        if (ui::button(fmt::format("view:{} close", letter), "", {.icon = "close", .flat = true})) {
            app.later([&app, view] { app.sandbox.remove_view(view); });
        }
    }
    if (ui::button("compare.add", "Add a view", {.icon = "plus", .disabled = labels.size() >= most_views})) {
        app.later([&app] {
            app.sandbox.add_view({});
            app.sandbox.select_view(most_views);
        });
    }
    ui::tip("A copy of the selected view, as it is now");
    ImGui::SameLine();
    if (ui::button("compare.end", "Keep only this")) app.later([&app] { run_action(app, "compare"); });
}

}  // namespace

void compare_panel(App& app) {
    if (app.sandbox.comparing()) {
        ui::paragraph(
            "Click a view, then choose its walls and solver above. The mouse acts in all views alike, and Reset starts "
            "them all again.");
        view_list(app);
        ui::heading(fmt::format("View {}", static_cast<char>('A' + app.sandbox.active())));
        parameter_row(app, "simulation.friction", "Wall friction μ");
        parameter_rows(app, {&section_named("simulation"), 0},
                       {"placement", "guard", "tolerance", "warm_start", "source"});
    } else {
        ui::paragraph(
            "Split the running scene into as many as four views. They go on from this very moment with different "
            "walls, solvers or friction, under one camera and one mouse.");
        if (ui::button("compare.split", "Split in two", {.icon = "compare", .selected = true, .width = -1})) {
            app.later([&app] { run_action(app, "compare"); });
        }
    }
    ui::heading("Ready-made");
    for (const Preset& preset : presets) {
        if (ui::button(std::string("compare:") + preset.id, preset.label,
                       {.icon = "compare", .left = true, .width = -1, .tint = ui::theme().accent})) {
            app.later([&app, &preset] { start(app, preset); });
        }
    }
}

}  // namespace wavetank
