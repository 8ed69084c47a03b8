// The window's controls. Text that they show never passes through ImGui's formats or labels, so any name stays text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/window/ui/theme.hpp"
#include "render/overlay.hpp"

namespace wavetank::ui {

/// Where a control was in the last frame.
struct Place {
    std::string id;
    float x, y, width, height;
};

const std::vector<Place>& places();
void forget_places();
/// Notes the place of the last item, if its middle can be seen.
void mark(const std::string& id);
/// For a part of an item that is drawn by hand.
void mark_place(Place place);
/// Call it in an open menu. Returns whether the menu is to close, as on Esc.
bool menu_shown();
bool take_menu_shown();
/// For ImGui: one that no other id gives, and that shows no text.
std::string hidden_label(std::string_view id);

ImVec2 text_size(std::string_view text, float wrap = -1);
/// Cut off with an ellipsis if it is wider than `room`.
void put_text(ImVec2 at, std::string_view text, ImU32 color, float room = 1e9F);
void text(std::string_view line, ImU32 color = theme().text, ImFont* font = nullptr);
/// On a line with controls.
void label(std::string_view line, ImU32 color = theme().muted);
void paragraph(std::string_view words, ImU32 color = theme().text, ImFont* font = nullptr);
void heading(std::string_view line);
/// A heading that folds away what follows it. Returns whether that is open.
bool fold(const std::string& id, std::string_view line, bool open_at_first = false);
/// Tooltips stand in this part of the window, where they cover no control.
void keep_tips_within(ImVec2 low, ImVec2 high);
/// For the last item. Returns true, with the tooltip begun, while it is hovered; call `end_tip` then.
bool begin_tip();
void end_tip();
void tip(std::string_view title, std::string_view body = {});

struct Look {
    std::string_view icon;
    bool selected = false;
    bool flat = false;  ///< no background until it is hovered
    bool disabled = false;
    bool left = false;  ///< the text is at the left, and wraps
    float width = 0;    ///< 0 fits the text; negative fills the line
    float height = 0;   ///< 0 fits the text
    ImU32 tint = 0;     ///< of the icon
};

float button_width(std::string_view line, bool icon = false);
bool button(const std::string& id, std::string_view line, const Look& look = {});
/// A small caption, under an icon if there is one.
bool tile(const std::string& id, std::string_view icon, std::string_view caption, bool selected, ImVec2 size);
/// Returns whether it was clicked.
bool toggle(const std::string& id, std::string_view line, bool on);
/// Continues the line if something `width` wide still fits on it.
void flow(float width);
/// A name in the left part of the line. Returns the width left for the control that follows.
float row(std::string_view name, ImU32 color = theme().text);
void progress(float done, float width);

using Words = std::vector<std::string>;
/// These return the number of the choice that was clicked. The id of a choice is `id`, a colon and its words.
std::optional<std::size_t> segments(const std::string& id, const Words& choices, std::size_t current, float width = 0);
std::optional<std::size_t> dropdown(const std::string& id, const Words& choices, std::string_view current, float width);

struct Slider {
    double low = 0;
    double high = 1;
    std::string_view unit;
    bool logarithmic = false;
    bool whole = false;
    bool on_release = false;  ///< for what is too slow to follow the mouse
    float width = 0;          ///< 0 fills the line
    std::string shown;        ///< in place of the value
};

/// Returns a new value. A right click lets the user type one, which may lie beyond the slider's ends.
std::optional<double> slider(const std::string& id, double value, const Slider& def);
/// Returns the text once its editing has ended. More than one line makes it a box.
std::optional<std::string> text_field(const std::string& id, const std::string& value, float width, int lines = 1);
/// Changes `value` as it is typed. Returns whether Enter was pressed.
bool live_text_field(const std::string& id, std::string& value, float width, const char* hint = "");

Vec4 color_of(ImU32 color);
ImU32 color_of(Vec4 color);
void draw_overlay(const Overlay& overlay);

}  // namespace wavetank::ui
