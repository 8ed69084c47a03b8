// The panels. Each builds its controls into the ImGui window that the layout has begun for it.
#pragma once

#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {

/// Lays out the whole window, and tells the viewport what is left for it.
void build_panels(App& app);

void top_bar(App& app);
void method_bar(App& app);
/// In its place where room is short.
void method_menus(App& app, float width);
/// Whether the solvers need a line of their own.
bool method_bar_wraps(float width);
void tool_rail(App& app);
void tool_options(App& app);
void transport_bar(App& app);
void status_bar(App& app);
void plots_panel(App& app);
/// Toasts, the error and the signs of work in the background, over the scene.
void notices(App& app);
/// In a corner of the scene.
void loads_card(App& app);

void lesson_panel(App& app);
void physics_panel(App& app);
void scene_panel(App& app);
void view_panel(App& app);
void compare_panel(App& app);
void capture_panel(App& app);
/// Rows of that panel: the size, format and rate of files, and where they go.
void file_settings(App& app);
void folder_setting(App& app);

/// While `App::film` is open, these two stand in place of all panels but the top bar.
void film_panel(App& app);
void film_timeline(App& app);

void gallery_dialog(App& app);
void file_dialog(App& app);
void unsaved_dialog(App& app);
void recovered_dialog(App& app);
void mesh_dialog(App& app);
void help_dialog(App& app);
/// With a button that closes the dialog.
void dialog_title(App& app, std::string_view title);

/// Runs the action of that id, and names it and its key in a tooltip.
void action_button(App& app, const char* id, std::string_view text, const ui::Look& look = {});
/// One row from the parameter table. Without a name, the key serves.
void parameter_row(App& app, Item item, const Parameter& parameter, std::string_view name = {});
void parameter_row(App& app, const std::string& path, std::string_view name = {});
/// The rows of an item that apply: those of `keys`, or with `others`, all the rest.
void parameter_rows(App& app, Item item, const std::vector<std::string_view>& keys, bool others = false);
void resolution_row(App& app);

}  // namespace wavetank
