// Live plots beside the scene.
#include <fmt/core.h>

#include <algorithm>

#include "app/window/panels/panels.hpp"
#include "sim/io/formats.hpp"

namespace wavetank {
namespace {

using ui::px;

void save_plot_of(App& app, std::size_t slot, const std::string& extension) {
    std::string name = app.plots.slots.at(slot).id;
    if (name.starts_with(plot_prefix)) name.erase(0, plot_prefix.size());
    const std::string path = app.capture.new_path("-" + file_name_text(name), extension);
    save_plot(app.plots.plots(app.sandbox).at(slot), path);
    app.messages.note("Saved " + path);
}

/// A standard plot becomes one of the scene's own first.
void edit_plot(App& app, std::size_t slot) {
    const Scene& scene = app.sandbox.scene();
    std::optional<PlotDef> def = definition_of(app.plots.slots.at(slot).id, scene);
    if (!def) throw InputError("This plot has no formula to edit; choose another first.");
    if (def->name.empty()) {
        def->name = unused_name(scene, section_named("plot"), "plot");
        app.sandbox.edit(
            {"add " + def->name, {AddItem{"plot", {{"name", def->name}, {"title", def->title}, {"y", def->y}}}}});
        app.plots.slots[slot].id = std::string(plot_prefix) + def->name;
    }
    app.selected = "plot." + def->name;
    app.tab = Tab::scene;
}

void close_plot(App& app, std::size_t slot) {
    std::vector<PlotSlot>& slots = app.plots.slots;
    app.settings.plots = slots.size() > 1;
    if (app.settings.plots) slots.erase(slots.begin() + static_cast<std::ptrdiff_t>(slot));
}

void plot_menu(App& app, std::size_t slot, const std::string& id, float width) {
    const std::string menu = ui::hidden_label(id + " more menu");
    if (ui::button(id + " more", "…", {.flat = true, .width = width})) ImGui::OpenPopup(menu.c_str());
    ui::tip("Save this plot, or add another");
    if (!ImGui::BeginPopup(menu.c_str())) return;
    bool closes = ui::menu_shown();
    const auto entry = [&](const std::string& name, const std::string& label, bool offered,
                           std::function<void()> action) {
        if (!ui::button(name, label, {.flat = true, .disabled = !offered, .left = true, .width = px(190)})) return;
        app.later(std::move(action));
        closes = true;
    };
    for (const auto& [extension, label] :
         {std::pair{"svg", "Save as SVG"}, {"png", "Save as PNG"}, {"csv", "Save as CSV"}}) {
        entry(id + " " + extension, label, true, [&app, slot, kind = extension] { save_plot_of(app, slot, kind); });
    }
    ImGui::Separator();
    entry("plots.forget", "Forget earlier runs", !app.sandbox.earlier_runs().empty(),
          [&app] { app.sandbox.forget_earlier_runs(); });
    entry("plots.add", "One more plot", app.plots.slots.size() < PlotBoard::most_slots,
          [&app] { app.plots.slots.emplace_back(); });
    if (closes) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

/// The plot's title is the menu that chooses it.
void plot_controls(App& app, std::size_t slot, const Plot& plot, float width) {
    const std::vector<PlotChoice> choices = plot_choices(app.sandbox.scene());
    ui::Words names;
    for (const PlotChoice& choice : choices) names.push_back(choice.name);
    const std::string id = fmt::format("plot{}", slot + 1);
    const float small = px(26);
    if (const auto chosen = ui::dropdown(id, names, plot.title, max(width - 3 * small - px(2), px(30))))
        app.plots.slots[slot] = {choices[*chosen].id};
    ImGui::SameLine(0, px(2));
    if (ui::button(id + " edit", "", {.icon = "physics", .flat = true, .width = small}))
        app.later([&app, slot] { edit_plot(app, slot); });
    ui::tip("Edit this plot",
            "Add curves, a theory line or measured data. In the plot, the wheel zooms, a drag pans, "
            "and a double click shows it all again.");
    ImGui::SameLine(0, 0);
    plot_menu(app, slot, id, small);
    ImGui::SameLine(0, 0);
    if (ui::button(id + " close", "", {.icon = "close", .flat = true, .width = small}))
        app.later([&app, slot] { close_plot(app, slot); });
}

/// For the last item, which is the plot.
void steer_plot(PlotSlot& slot, const Axis& x) {
    constexpr double per_notch = 0.8;
    const ImGuiIO& io = ImGui::GetIO();
    if (x.to <= x.from || !ImGui::IsMousePosValid()) return;
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        const double pivot = x.value(clamp(io.MousePos.x, x.from, x.to)), factor = std::pow(per_notch, io.MouseWheel);
        slot.zoom = {std::lerp(pivot, x.low, factor), std::lerp(pivot, x.high, factor)};
    }
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        const double shift = x.value(x.from - io.MouseDelta.x) - x.low;
        slot.zoom = {x.low + shift, x.high + shift};
    }
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) slot.zoom.reset();
}

}  // namespace

void plots_panel(App& app) {
    const ImVec2 corner = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
    const auto fitting = static_cast<std::size_t>(max(room.x / px(220), 1.0F));
    std::vector<Plot> plots = app.plots.plots(app.sandbox, fitting);
    const float gap = px(8), width = std::floor((room.x + gap) / static_cast<float>(plots.size())) - gap;
    for (std::size_t slot = 0; slot < plots.size(); ++slot) {
        const float left = corner.x + static_cast<float>(slot) * (width + gap),
                    top = corner.y + ImGui::GetFrameHeight();
        ImGui::SetCursorScreenPos({left, corner.y});
        plot_controls(app, slot, plots[slot], width);
        ImGui::SetCursorScreenPos({left, top});
        const ImVec2 size(max(width, 1.0F), max(corner.y + room.y - top + px(5), 1.0F));
        const std::string id = fmt::format("plot{} curves", slot + 1);
        ImGui::InvisibleButton(ui::hidden_label(id).c_str(), size);
        ui::mark(id);
        const std::optional<float> cursor =
            ImGui::IsItemHovered() ? std::optional(ImGui::GetIO().MousePos.x) : std::nullopt;
        plots[slot].title.clear();
        Overlay overlay;
        const PlotStyle style{ImGui::GetFontSize(), ui::color_of(ui::theme().panel), ui::color_of(ui::theme().text)};
        steer_plot(app.plots.slots[slot], draw_plot(overlay, plots[slot], {left, top, size.x, size.y}, style, cursor));
        ui::draw_overlay(overlay);
    }
}

}  // namespace wavetank
