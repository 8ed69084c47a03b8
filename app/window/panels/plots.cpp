// Live plots under the scene.
#include <fmt/core.h>

#include "app/window/panels/panels.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

using ui::px;

void save(App& app, std::size_t slot, const std::string& extension) {
    const Plot plot = app.shown_plots().at(slot);
    const std::string path = app.capture.new_path("-" + app.plot_ids[slot], extension);
    if (extension == "csv") {
        write_file_atomically(path, plot_as_csv(plot));
    } else {
        save_plot_picture(plot, path);
    }
    app.messages.note("Saved " + path);
}

/// The plot's title is the menu that chooses it.
void controls(App& app, std::size_t slot, const Plot& plot, float width) {
    const std::vector<PlotChoice> choices = plot_choices(app.sandbox.world());
    ui::Words names;
    for (const PlotChoice& choice : choices) names.push_back(choice.name);
    const std::string id = fmt::format("plot{}", slot + 1);
    const bool last = slot + 1 == app.plot_ids.size();
    const float small = px(24), saves = px(40);
    const float menu = width - 2 * saves - (last ? 2 : 1) * small - px(4);
    if (const auto chosen = ui::dropdown(id, names, plot.title, max(menu, px(30))))
        app.plot_ids[slot] = choices[*chosen].id;
    ImGui::SameLine(0, px(4));
    for (const std::string extension : {"csv", "png"}) {
        if (ui::button(fmt::format("{} {}", id, extension), extension, {.flat = true, .width = saves})) {
            app.later([&app, slot, extension] { save(app, slot, extension); });
        }
        ui::tip("Save this plot in the capture folder");
        ImGui::SameLine(0, 0);
    }
    if (ui::button(id + " close", "", {.icon = "close", .flat = true, .width = small})) {
        app.later([&app, slot] {
            app.settings.plots = app.plot_ids.size() > 1;
            if (app.settings.plots) app.plot_ids.erase(app.plot_ids.begin() + static_cast<std::ptrdiff_t>(slot));
        });
    }
    if (!last) return;
    ImGui::SameLine(0, 0);
    if (ui::button("plots.add", "",
                   {.icon = "plus", .flat = true, .disabled = app.plot_ids.size() >= 3, .width = small})) {
        app.later([&app] { app.plot_ids.emplace_back("compression"); });
    }
    ui::tip("One more plot");
}

}  // namespace

void plots_panel(App& app) {
    std::vector<Plot> plots = app.shown_plots();
    const ImVec2 corner = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
    const float gap = px(8), width = std::floor((room.x + gap) / static_cast<float>(plots.size())) - gap;
    for (std::size_t slot = 0; slot < plots.size(); ++slot) {
        const float left = corner.x + static_cast<float>(slot) * (width + gap),
                    top = corner.y + ImGui::GetFrameHeight();
        ImGui::SetCursorScreenPos({left, corner.y});
        controls(app, slot, plots[slot], width);
        ImGui::SetCursorScreenPos({left, top});
        const ImVec2 size(max(width, 1.0F), max(corner.y + room.y - top + px(5), 1.0F));
        ImGui::Dummy(size);
        ui::mark(fmt::format("plot{} curves", slot + 1));
        const std::optional<float> hover =
            ImGui::IsItemHovered() ? std::optional(ImGui::GetIO().MousePos.x) : std::nullopt;
        plots[slot].title.clear();
        Overlay overlay;
        draw_plot(overlay, plots[slot], {left, top, size.x, size.y},
                  {ImGui::GetFontSize(), ui::color_of(ui::theme().panel), ui::color_of(ui::theme().text)}, hover);
        ui::draw_overlay(overlay);
    }
}

}  // namespace wavetank
