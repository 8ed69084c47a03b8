// The things of the scene, and the parameters of the one that is selected.
#include <fmt/core.h>

#include "app/window/actions.hpp"
#include "app/window/building.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/geometry/shape.hpp"

namespace wavetank {
namespace {

using ui::px;

void list_items(App& app, const std::vector<Item>& items) {
    const Scene& scene = app.sandbox.scene();
    const float line = ImGui::GetFrameHeight();
    const auto rows = static_cast<float>(items.size());
    ImGui::BeginChild("items", {0, max(min(rows, app.selected.empty() ? 12.5F : 4.5F), 1.0F) * line});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
    static std::string scrolled_to;
    for (const Item item : items) {
        const std::string path = item.path(scene), section(item.section->name);
        const bool selected = path == app.selected;
        if (ui::button("item:" + path, "", {.selected = selected, .flat = true, .width = -1}))
            app.selected = selected ? "" : path;
        if (selected && std::exchange(scrolled_to, path) != path) ImGui::SetScrollHereY();
        if (!ImGui::IsItemVisible()) continue;
        const ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax();
        const std::string name =
            section == "event" ? fmt::format("{:g} s: {}", scene.events[item.index].at, scene.events[item.index].set)
            : section == "lesson.step" ? scene.lesson.steps[item.index].question
            : section == "lesson.try"  ? scene.lesson.trials[item.index].label
                                       : path.substr(section.size() + 1);
        const float right = high.x - px(8) - ui::text_size(section).x;
        ui::put_text({low.x + px(8), low.y + px(5)}, name, selected ? ui::theme().on_accent : ui::theme().text,
                     right - low.x - px(16));
        ui::put_text({right, low.y + px(5)}, section, selected ? ui::theme().on_accent : ui::theme().muted);
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

void fill_row(App& app, std::size_t container) {
    const World& world = app.sandbox.world();
    const BodyView body = world.bodies()[container];
    const Bounds box = body.shape->bounds.placed(body.state.pose);
    const ui::Slider def{
        .high = rounded(box.size().y, 4), .unit = "m", .on_release = true, .width = ui::row("Fill to")};
    if (const auto depth = ui::slider("item.fill", filled_depth(world, container), def)) {
        const float level = box.low.y + static_cast<float>(*depth);
        app.later(
            [&app, container, level] { app.sandbox.edit(fill_container(app.sandbox.world(), container, level)); });
    }
    ui::tip("Fills it with water to this depth");
}

/// What most users come for. Items with few keys show them all.
std::vector<std::string_view> common_keys(std::string_view section) {
    if (section == "body")
        return {"name",   "shape",    "file",    "size", "radius",    "height", "position", "rotation",
                "motion", "material", "density", "mass", "amplitude", "period", "color"};
    if (section == "fluid" || section == "solid" || section == "cloth")
        return {"name",   "shape",    "file",     "size",    "radius",    "height",         "width",
                "length", "position", "material", "density", "viscosity", "youngs_modulus", "stiffness"};
    if (section == "emitter")
        return {"name", "position", "radius", "width", "height", "direction", "speed", "enabled", "material"};
    if (section == "plot") return {"title", "y", "theory", "x", "data"};
    return {};
}

void selected_item(App& app, Item item) {
    const World& world = app.sandbox.world();
    ImGui::Separator();
    action_button(app, "duplicate", "Duplicate");
    ImGui::SameLine();
    action_button(app, "delete", "Delete");
    if (thing_at(world, app.selected)) {
        ImGui::SameLine();
        action_button(app, "drop", "Drop");
    }
    // While the walls are being prepared, the world is behind the scene.
    if (item.section->name == "body" && !app.sandbox.preparation()) {
        const BodyDef& body = world.scene().bodies[item.index];
        if (body.container) fill_row(app, item.index);
        if (body.motion == Motion::dynamic) {
            ui::flow(ui::button_width("Add a joint"));
            const AddItem joint{"joint", {{"body", body.name}}};
            if (ui::button("item.joint", "Add a joint")) app.later([&app, joint] { add_item(app, joint); });
        }
    }
    const std::vector<std::string_view> common = common_keys(item.section->name);
    parameter_rows(app, item, common);
    if (common.empty() || ui::fold("item:more", "More")) parameter_rows(app, item, common, true);
    if (item.section->name == "plot")
        ui::paragraph("A formula may use probes by name, t, g, pi and any parameter by its path: 1000 * g * level.",
                      ui::theme().muted, ui::theme().small);
}

void scene_as_a_whole(App& app) {
    ImGui::Separator();
    if (ui::button("scene.build", "Add things", {.icon = "build"})) app.later([&app] { app.tools.select("build"); });
    ui::tip(
        "The Build tool adds bodies, fluid, solids, emitters, drains, wavemakers and more. A mesh can be dropped on "
        "the "
        "window.");
    ImGui::SameLine();
    const AddItem event{
        "event",
        {{"at", rounded(app.sandbox.time() + 1, 3)}, {"set", std::string("simulation.friction")}, {"value", 0.0}}};
    if (ui::button("scene.event", "Add an event", {.icon = "plus"})) app.later([&app, event] { add_item(app, event); });
    parameter_row(app, "title");
    if (!ui::fold("scene:lesson", "Lesson")) return;
    parameter_rows(app, {&section_named("lesson"), 0}, {}, true);
    const AddItem trial{"lesson.try",
                        {{"label", std::string("Sticky walls")}, {"set", std::string("simulation.friction=2")}}};
    if (ui::button("scene.trial", "Add a button", {.icon = "plus"})) app.later([&app, trial] { add_item(app, trial); });
    ImGui::SameLine();
    const AddItem step{"lesson.step", {{"question", std::string("What do you expect?")}}};
    if (ui::button("scene.step", "Add a step", {.icon = "plus"})) app.later([&app, step] { add_item(app, step); });
}

}  // namespace

void scene_panel(App& app) {
    const Scene& scene = app.sandbox.scene();
    std::vector<Item> items = items_of(scene);
    std::erase_if(items, [&](Item item) {
        return !item.section->is_list() || item.section->name.starts_with("film") ||
               item.path(scene) == std::string("emitter.") + mouse_emitter;
    });
    list_items(app, items);
    for (const Item item : items) {
        if (item.path(scene) == app.selected) return selected_item(app, item);
    }
    scene_as_a_whole(app);
}

}  // namespace wavetank
