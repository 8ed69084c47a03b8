// The things of the scene, and the parameters of the one that is selected.
#include <fmt/core.h>

#include "app/window/panels/panels.hpp"

namespace wavetank {
namespace {

using ui::px;

void add_item(App& app, AddItem add) {
    const Section& section = section_named(add.section);
    app.sandbox.edit({"add " + add.section, {std::move(add)}});
    app.selected = Item{&section, section.count(app.sandbox.scene()) - 1}.path(app.sandbox.scene());
}

void duplicate(App& app, Item item) {
    const Scene& scene = app.sandbox.document().scene();
    const Item original = find_item(scene, item.path(app.sandbox.scene()));
    Keys keys = keys_of(scene, original);
    std::erase_if(keys, [](const auto& key) { return key.first == "name"; });
    if (const std::optional<Thing> thing = thing_at(app.sandbox.world(), original.path(scene))) {
        std::erase_if(keys, [](const auto& key) { return key.first == "position"; });
        const Vec4 beside = thing->pose.position + Vec4(0, 1.1F * thing->size.y, 0);
        keys.emplace_back("position", rounded(beside, max3(app.viewport.stage().size())));
    }
    add_item(app, {std::string(item.section->name), keys});
}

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
            : section == "lesson.try" ? scene.lesson.trials[item.index].label
                                      : path.substr(section.size() + 1);
        const float right = high.x - px(8) - ui::text_size(section).x;
        ui::put_text({low.x + px(8), low.y + px(5)}, name, selected ? ui::theme().on_accent : ui::theme().text,
                     right - low.x - px(16));
        ui::put_text({right, low.y + px(5)}, section, selected ? ui::theme().on_accent : ui::theme().muted);
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

void selected_item(App& app, Item item) {
    ImGui::Separator();
    if (ui::button("item.duplicate", "Duplicate")) app.later([&app, item] { duplicate(app, item); });
    ImGui::SameLine();
    action_button(app, "delete", "Delete");
    if (item.section->name == "body" && app.sandbox.scene().bodies[item.index].motion == Motion::dynamic) {
        ImGui::SameLine();
        const AddItem joint{"joint", {{"body", app.sandbox.scene().bodies[item.index].name}}};
        if (ui::button("item.joint", "Add a joint")) app.later([&app, joint] { add_item(app, joint); });
    }
    parameter_rows(app, item, {}, true);
}

void scene_as_a_whole(App& app) {
    ImGui::Separator();
    if (ui::button("scene.build", "Add things", {.icon = "build"})) app.later([&app] { app.tools.select("build"); });
    ui::tip(
        "The Build tool adds bodies, fluid, solids, emitters, drains and heaters. A mesh can be dropped on the "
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
}

}  // namespace

void scene_panel(App& app) {
    const Scene& scene = app.sandbox.scene();
    std::vector<Item> items = items_of(scene);
    std::erase_if(items, [&](Item item) {
        return !item.section->is_list() || item.path(scene) == std::string("emitter.") + mouse_emitter;
    });
    list_items(app, items);
    for (const Item item : items) {
        if (item.path(scene) == app.selected) return selected_item(app, item);
    }
    scene_as_a_whole(app);
}

}  // namespace wavetank
