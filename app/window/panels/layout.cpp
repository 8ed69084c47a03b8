// Bars and panels stand around the scene and never cover it.
#include "app/window/actions.hpp"
#include "app/window/panels/panels.hpp"

namespace wavetank {
namespace {

using ui::px;

enum class Edge { top, bottom, left, right };

/// What is left of the window as panels are taken off its edges.
struct Room {
    ImVec2 low;
    ImVec2 high;

    void place(App& app, const char* id, Edge edge, float depth, ImU32 color, ImVec2 padding, void (*build)(App&)) {
        ImVec2 from = low, to = high;
        if (edge == Edge::top) low.y = to.y = from.y + depth;
        if (edge == Edge::bottom) high.y = from.y = to.y - depth;
        if (edge == Edge::left) low.x = to.x = from.x + depth;
        if (edge == Edge::right) high.x = from.x = to.x - depth;
        ImGui::SetNextWindowPos(from);
        ImGui::SetNextWindowSize({to.x - from.x, to.y - from.y});
        ImGui::PushStyleColor(ImGuiCol_WindowBg, color);
        ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
        ImGui::Begin(id, nullptr,
                     ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                         ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing |
                         ImGuiWindowFlags_NoNav);
        ImGui::PopStyleVar();
        ImGui::PopStyleColor();
        build(app);
        ImGui::End();
    }
};

struct Page {
    const char* id;
    const char* name;
    void (*build)(App&);
};

void side_panel(App& app) {
    constexpr std::array<Page, 6> pages{{{"lesson", "Lesson", lesson_panel},
                                         {"physics", "Physics", physics_panel},
                                         {"scene", "Scene", scene_panel},
                                         {"view", "View", view_panel},
                                         {"compare", "Compare", compare_panel},
                                         {"capture", "Capture", capture_panel}}};
    std::array<float, pages.size()> widths{};
    float spare = ImGui::GetContentRegionAvail().x;
    ImGui::PushFont(ui::theme().small);
    for (std::size_t i = 0; i < pages.size(); ++i) spare -= widths.at(i) = ui::text_size(pages.at(i).name).x;
    ImGui::PopFont();
    for (std::size_t i = 0; i < pages.size(); ++i) {
        const Page& page = pages.at(i);
        const float width = std::floor(widths.at(i) + spare / pages.size());
        if (i > 0) ImGui::SameLine(0, 0);
        const std::string_view icon = app.settings.projector ? "" : page.id;
        const ImVec2 size(width, app.settings.projector ? ImGui::GetFrameHeight() : px(44));
        if (ui::tile(std::string("tab:") + page.id, icon, page.name, app.tab == static_cast<Tab>(i), size))
            app.tab = static_cast<Tab>(i);
    }
    ImGui::Separator();
    const Page& page = pages.at(static_cast<std::size_t>(app.tab));
    ImGui::BeginChild(page.id);
    app.tools.current().details();
    page.build(app);
    ImGui::EndChild();
}

float bar_height() {
    return ImGui::GetFrameHeight() + px(10);
}

void bars_of_the_scene(App& app, Room& room, ImVec2 padding) {
    room.place(app, "options", Edge::top, bar_height(), ui::theme().panel, padding, tool_options);
    room.place(app, "transport", Edge::bottom, bar_height(), ui::theme().panel, padding, transport_bar);
}

void desk_bars(App& app, Room& room) {
    const ui::Theme& theme = ui::theme();
    const float line = ImGui::GetFrameHeight();
    const ImVec2 padding(px(10), px(5));
    const float methods = method_bar_wraps(room.high.x - 2 * padding.x) ? 2 * line + px(5) : line;
    room.place(app, "top", Edge::top, bar_height(), theme.bar, padding, top_bar);
    room.place(app, "methods", Edge::top, methods + px(8), theme.bar, {padding.x, px(1)}, method_bar);
    room.place(app, "status", Edge::bottom, px(24), theme.bar, padding, status_bar);
    room.place(app, "side", Edge::right, min(px(340), max(px(320), std::floor(0.3F * room.high.x))), theme.panel,
               {px(10), px(6)}, side_panel);
    room.place(app, "tools", Edge::left, px(62), theme.panel, {px(5), px(6)}, tool_rail);
    bars_of_the_scene(app, room, {px(2), padding.y});
}

/// Methods and tools fold into menus, and a plot stands under the lesson, so that the scene keeps over half the window.
void lecture_bars(App& app, Room& room) {
    const ui::Theme& theme = ui::theme();
    room.place(app, "top", Edge::top, bar_height(), theme.bar, {px(10), px(5)}, top_bar);
    Room column = room;
    column.low.x = room.high.x -= min(px(400), max(px(320), std::floor(0.36F * room.high.x)));
    if (app.settings.plots) {
        const float height = std::floor(0.45F * (column.high.y - column.low.y));
        column.place(app, "plots", Edge::bottom, height, theme.panel, {px(6), px(5)}, plots_panel);
    }
    column.place(app, "side", Edge::top, column.high.y - column.low.y, theme.panel, {px(10), px(5)}, side_panel);
    bars_of_the_scene(app, room, {px(8), px(5)});
}

void film_bars(App& app, Room& room) {
    const ui::Theme& theme = ui::theme();
    room.place(app, "top", Edge::top, bar_height(), theme.bar, {px(10), px(5)}, top_bar);
    room.place(app, "film timeline", Edge::bottom, bar_height() + px(100), theme.panel, {px(8), px(6)}, film_timeline);
    room.place(app, "film side", Edge::right, px(320), theme.panel, {px(10), px(6)}, film_panel);
}

void dialog(App& app) {
    if (app.dialog != Dialog::none && !ImGui::IsPopupOpen("dialog")) ImGui::OpenPopup("dialog");
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const ImVec2 wanted = app.dialog == Dialog::gallery ? ImVec2(px(1500), px(1000))
                          : app.dialog == Dialog::help  ? ImVec2(px(900), px(510))
                          : app.dialog == Dialog::files ? ImVec2(px(660), px(480))
                          : app.dialog == Dialog::mesh  ? ImVec2(px(440), px(275))
                                                        : ImVec2(px(440), px(140));
    const ImVec2 size(min(wanted.x, screen.x - px(40)), min(wanted.y, screen.y - px(32)));
    ImGui::SetNextWindowPos({std::floor((screen.x - size.x) / 2), std::floor((screen.y - size.y) / 2)});
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(px(18), px(14)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(10));
    const bool open = ImGui::BeginPopupModal(
        "dialog", nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar(2);
    if (!open) return;
    switch (app.dialog) {
        case Dialog::gallery: gallery_dialog(app); break;
        case Dialog::files: file_dialog(app); break;
        case Dialog::unsaved: unsaved_dialog(app); break;
        case Dialog::recovered: recovered_dialog(app); break;
        case Dialog::mesh: mesh_dialog(app); break;
        case Dialog::help: help_dialog(app); break;
        case Dialog::none: break;
    }
    if (app.dialog == Dialog::none) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace

void build_panels(App& app) {
    Room room{{0, 0}, ImGui::GetIO().DisplaySize};
    if (app.panels) (app.film ? film_bars : app.settings.projector ? lecture_bars : desk_bars)(app, room);
    if (app.settings.plots && !app.film && !(app.panels && app.settings.projector)) {
        const float height = min(px(230), std::floor(0.42F * (room.high.y - room.low.y)));
        room.place(app, "plots", Edge::bottom, height, ui::theme().panel, {px(2), px(5)}, plots_panel);
    }
    ui::keep_tips_within(room.low, room.high);
    app.viewport.update({static_cast<int>(room.low.x), static_cast<int>(room.low.y),
                         max(static_cast<int>(room.high.x - room.low.x), 16),
                         max(static_cast<int>(room.high.y - room.low.y), 16)});
    if (!app.film) loads_card(app);
    notices(app);
    dialog(app);
}

void action_button(App& app, const char* id, std::string_view text, const ui::Look& look) {
    if (ui::button(id, text, look)) app.later([&app, id] { run_action(app, id); });
    const Action& action = action_named(id);
    const std::string key = key_name(action.key);
    ui::tip(key.empty() ? action.label : action.label + ("  (" + key + ")"));
}

void dialog_title(App& app, std::string_view title) {
    const float left = ImGui::GetCursorPosX(), width = ImGui::GetContentRegionAvail().x;
    ImGui::PushFont(ui::theme().large);
    ui::put_text(ImGui::GetCursorScreenPos(), title, ui::theme().text, width - px(36));
    ImGui::PopFont();
    ImGui::SetCursorPosX(left + width - ui::button_width(""));
    if (ui::button("dialog.close", "", {.icon = "close", .flat = true})) app.dialog = Dialog::none;
}

}  // namespace wavetank
