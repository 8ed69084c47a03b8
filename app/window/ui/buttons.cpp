// Buttons, switches and choices.
#include "app/window/ui/icons.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank::ui {
namespace {

ImU32 faded(ImU32 color) {
    return (color & 0x00FFFFFFU) | 0x66000000U;
}

/// The clickable area with its background.
bool plate(const std::string& id, ImVec2 size, const Look& look) {
    const bool clicked = ImGui::InvisibleButton(hidden_label(id).c_str(), {max(size.x, 1.0F), max(size.y, 1.0F)});
    mark(id);
    const bool hovered = ImGui::IsItemHovered() && !look.disabled;
    const ImU32 color = look.selected ? theme().accent : hovered ? theme().hover : look.flat ? 0 : theme().field;
    ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), color, px(5));
    return clicked && !look.disabled;
}

ImU32 ink_of(const Look& look) {
    return look.selected ? theme().on_accent : look.disabled ? faded(theme().text) : theme().text;
}

}  // namespace

float button_width(std::string_view line, bool icon) {
    if (line.empty()) return ImGui::GetFrameHeight() + px(4);
    return text_size(line).x + px(16) + (icon ? px(22) : 0);
}

bool button(const std::string& id, std::string_view line, const Look& look) {
    const bool has_icon = !look.icon.empty();
    const float natural = button_width(line, has_icon);
    const float width = look.width > 0 ? look.width : look.width < 0 ? ImGui::GetContentRegionAvail().x : natural;
    const float indent = px(8) + (has_icon ? px(22) : 0), room = max(width - indent - px(8), px(20));
    const float padding = ImGui::GetStyle().FramePadding.y;
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float height = (look.left ? text_size(line, room).y : ImGui::GetFontSize()) + 2 * padding;
    const bool clicked = plate(id, {width, max(height, look.height)}, look);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float left = at.x + (look.left ? 0 : max(width - natural, has_icon ? 0 : -px(12)) / 2);
    if (has_icon) {
        const float x = line.empty() ? at.x + width / 2 : left + px(16);
        draw_icon(list, look.icon, {x, at.y + ImGui::GetFrameHeight() / 2}, px(18),
                  look.tint != 0 && !look.selected ? look.tint : ink_of(look));
    }
    if (look.left && !line.empty()) {
        list.AddText(nullptr, 0, {left + indent, at.y + padding}, ink_of(look), line.data(), line.data() + line.size(),
                     room);
    } else if (!line.empty()) {
        put_text({left + indent, at.y + padding}, line, ink_of(look), room + px(12));
    }
    return clicked;
}

bool tile(const std::string& id, std::string_view icon, std::string_view caption, bool selected, ImVec2 size) {
    const Look look{.selected = selected, .flat = true};
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const bool clicked = plate(id, size, look);
    const float top = at.y + (size.y - (icon.empty() ? px(59) : px(36))) / 2;
    if (!icon.empty())
        draw_icon(*ImGui::GetWindowDrawList(), icon, {at.x + size.x / 2, top + px(10)}, px(21), ink_of(look));
    ImGui::PushFont(theme().small);
    put_text({at.x + (size.x - text_size(caption).x) / 2, top + px(23)}, caption,
             selected ? ink_of(look) : theme().muted);
    ImGui::PopFont();
    return clicked;
}

bool toggle(const std::string& id, std::string_view line, bool on) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float height = ImGui::GetFrameHeight(), middle = at.y + height / 2;
    const bool clicked =
        ImGui::InvisibleButton(hidden_label(id).c_str(), {px(line.empty() ? 32 : 39) + text_size(line).x, height});
    mark(id);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({at.x, middle - px(8)}, {at.x + px(32), middle + px(8)}, on ? theme().accent : theme().hover,
                       px(8));
    list.AddCircleFilled({at.x + px(on ? 24 : 8), middle}, px(6),
                         on || ImGui::IsItemHovered() ? theme().on_accent : theme().muted, 16);
    put_text({at.x + px(39), at.y + ImGui::GetStyle().FramePadding.y}, line, theme().text);
    return clicked;
}

void flow(float width) {
    const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    if (ImGui::GetItemRectMax().x + ImGui::GetStyle().ItemSpacing.x + width <= right) ImGui::SameLine();
}

float row(std::string_view name, ImU32 color) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float width = std::round(0.39F * ImGui::GetContentRegionAvail().x);
    ImGui::Dummy({width, ImGui::GetFrameHeight()});
    put_text({at.x, at.y + ImGui::GetStyle().FramePadding.y}, name, color, width);
    ImGui::SameLine();
    return ImGui::GetContentRegionAvail().x;
}

void progress(float done, float width) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float middle = at.y + ImGui::GetFrameHeight() / 2;
    ImGui::Dummy({width, ImGui::GetFrameHeight()});
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({at.x, middle - px(3)}, {at.x + width, middle + px(3)}, theme().hover, px(3));
    list.AddRectFilled({at.x, middle - px(3)}, {at.x + max(done * width, px(6)), middle + px(3)}, theme().accent,
                       px(3));
}

std::optional<std::size_t> segments(const std::string& id, const Words& choices, std::size_t current, float width) {
    const float gap = px(2);
    float spare = width + gap;
    for (const std::string& choice : choices) spare -= button_width(choice) + gap;
    std::optional<std::size_t> clicked;
    ImGui::BeginGroup();
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, gap);
        const float own = button_width(choices[i]) + (width > 0 ? spare / static_cast<float>(choices.size()) : 0);
        if (button(id + ":" + choices[i], choices[i], {.selected = i == current, .width = max(own, 1.0F)})) clicked = i;
    }
    ImGui::EndGroup();
    return clicked;
}

std::optional<std::size_t> dropdown(const std::string& id, const Words& choices, std::string_view current,
                                    float width) {
    const std::string menu = hidden_label(id + " menu");
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float height = ImGui::GetFrameHeight();
    if (plate(id, {width, height}, {})) ImGui::OpenPopup(menu.c_str());
    put_text({at.x + px(8), at.y + ImGui::GetStyle().FramePadding.y}, current, theme().text, width - px(28));
    draw_icon(*ImGui::GetWindowDrawList(), "down", {at.x + width - px(12), at.y + height / 2}, px(18), theme().muted);
    if (!ImGui::IsPopupOpen(menu.c_str())) return std::nullopt;

    float widest = width - px(8);
    for (const std::string& choice : choices) widest = max(widest, min(button_width(choice) + 1, px(400)));
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float tall = min(static_cast<float>(choices.size()) * height + px(8), screen.y);
    const float top = at.y + height + px(2) + tall <= screen.y ? at.y + height + px(2) : max(at.y - px(2) - tall, 0.0F);
    ImGui::SetNextWindowPos({min(at.x, screen.x - widest - px(8)), top});
    ImGui::SetNextWindowSize({widest + px(8), tall});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(px(4), px(4)));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
    std::optional<std::size_t> clicked;
    if (ImGui::BeginPopup(menu.c_str())) {
        for (std::size_t i = 0; i < choices.size(); ++i) {
            const Look look{.selected = choices[i] == current, .flat = true, .left = true, .width = widest};
            if (button(id + ":" + choices[i], choices[i], look)) clicked = i;
        }
        if (menu_shown() || clicked) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    ImGui::PopStyleVar(2);
    return clicked;
}

}  // namespace wavetank::ui
