// Splits the running scene into views.
#include <fmt/core.h>

#include <algorithm>

#include "app/compare/split.hpp"
#include "app/window/actions.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/differences.hpp"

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
     "The papers' walls",
     {"boundary=semi-analytical", "boundary=pressure", "boundary=density-map", "boundary=consistent"}},
    {"friction", "Slippery and sticky walls", {"friction=0", "friction=2"}},
    {"solvers", "Four solvers", {"solver=dfsph", "solver=iisph", "solver=pcisph", "solver=pbf"}},
    {"guard", "With and without the guard", {"guard=true", "guard=false"}},
}};

void start(App& app, const Preset& preset) {
    Layout views;
    views.reserve(preset.views.size());
    for (const char* text : preset.views) views.push_back(settings_of(std::string("simulation.") + text));
    compare_settings(app, views);
}

void compare_resolutions(App& app) {
    constexpr double coarser = 1.5;
    const double spacing = app.sandbox.document().scene().simulation.spacing;
    compare_settings(app, {{{"simulation.spacing", rounded(coarser * spacing, 3)}}});
}

/// Finds any parameter of the scene by a few letters of its path.
void parameter_search(App& app) {
    constexpr int most_shown = 6;
    static std::string typed;
    ui::live_text_field("compare.search", typed, ImGui::GetContentRegionAvail().x,
                        "Vary something else: type its name");
    if (trimmed(typed).empty()) return;
    const Scene& scene = app.sandbox.scene();
    const std::string words = lower_case(typed);
    int shown = 0;
    for (const Item item : items_of(scene)) {
        if (!shapes_the_run(*item.section)) continue;
        for (const Parameter& parameter : item.parameters(scene)) {
            const std::string path = item.path(scene, parameter.key);
            const auto is_in_path = [&](std::string_view word) {
                return lower_case(path).find(word) != std::string::npos;
            };
            if (!parameter.applies || parameter.key == "name" || !std::ranges::all_of(split(words, ' '), is_in_path))
                continue;
            if (shown++ == most_shown) return;
            if (!ui::button("vary:" + path, path, {.icon = "plus", .flat = true, .left = true, .width = -1})) continue;
            app.later([&app, path] { app.sandbox.vary(path); });
            typed.clear();
        }
    }
    if (shown == 0) ui::paragraph("No parameter has that name.", ui::theme().muted);
}

void own_rows(App& app) {
    ui::heading(fmt::format("In view {} alone", static_cast<char>('A' + app.sandbox.active())));
    parameter_row(app, "simulation.friction", "Wall friction μ");
    resolution_row(app);
    for (const std::string& path : app.sandbox.views().varied()) {
        const std::string key = path.substr(path.find('.') + 1);
        if (key == "boundary" || key == "solver" || key == "friction" || key == "spacing") continue;
        std::string name = key;
        std::ranges::replace(name, '.', ' ');
        parameter_row(app, path, name);
    }
    parameter_search(app);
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
            app.sandbox.add_views({OwnSettings()});
            app.sandbox.select_view(most_views);
        });
    }
    ui::tip("A copy of the selected view, as it is now");
    ImGui::SameLine();
    if (ui::button("compare.end", "Keep only this")) app.later([&app] { app.sandbox.keep_only(app.sandbox.active()); });
    ui::tip("Closes the other views, and makes this one's settings the scene's");
}

}  // namespace

void compare_panel(App& app) {
    if (app.sandbox.comparing()) {
        ui::paragraph(
            "Click a view, then change its walls, its solver or anything in the Physics tab. The mouse acts in all "
            "views alike. View A is the scene itself.");
        view_list(app);
        own_rows(app);
    } else {
        ui::paragraph(
            "Split the running scene into as many as four views. They go on from this very moment with different "
            "walls, solvers or any other setting, under one camera and one mouse.");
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
    if (ui::button("compare:resolution", "Fine and coarse",
                   {.icon = "reset", .left = true, .width = -1, .tint = ui::theme().accent})) {
        app.later([&app] { compare_resolutions(app); });
    }
    ui::tip("Both views start again");
}

}  // namespace wavetank
