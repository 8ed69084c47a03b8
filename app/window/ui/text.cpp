// Text, tooltips and the places of controls.
#include <fmt/core.h>

#include <utility>

#include "app/window/ui/icons.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank::ui {
namespace {

std::vector<Place> marked;
bool any_menu = false;
ImVec2 tips_low, tips_high;

/// As near to the item as the room for tooltips allows. The item of a dialog lies in that room, and gets its far edge.
void place_tip(ImVec2 low, ImVec2 high) {
    const ImVec2 from(tips_low.x + px(6), tips_low.y + px(6)), to(tips_high.x - px(6), tips_high.y - px(6));
    const auto share = [](float at, float first, float last) {
        return clamp((at - first) / max(last - first, 1.0F), 0.0F, 1.0F);
    };
    ImVec2 pivot(share(0.5F * (low.x + high.x), from.x, to.x), share(0.5F * (low.y + high.y), from.y, to.y));
    if (pivot.x > 0 && pivot.x < 1 && pivot.y > 0 && pivot.y < 1) pivot.y = pivot.y < 0.5F ? 1 : 0;
    ImGui::SetNextWindowPos({std::lerp(from.x, to.x, pivot.x), std::lerp(from.y, to.y, pivot.y)}, ImGuiCond_Always,
                            pivot);
}

}  // namespace

const std::vector<Place>& places() {
    return marked;
}

void forget_places() {
    marked.clear();
}

void mark(const std::string& id) {
    const ImVec2 low = ImGui::GetItemRectMin(), size = ImGui::GetItemRectSize();
    const ImVec2 middle(low.x + size.x / 2, low.y + size.y / 2);
    if (ImGui::IsRectVisible(middle, {middle.x + 1, middle.y + 1}))
        marked.push_back({id, low.x, low.y, size.x, size.y});
}

void mark_place(Place place) {
    marked.push_back(std::move(place));
}

bool menu_shown() {
    any_menu = true;
#if IMGUI_VERSION_NUM >= 18700
    return ImGui::IsKeyPressed(ImGuiKey_Escape);
#else
    const int escape = ImGui::GetKeyIndex(ImGuiKey_Escape);
    return escape >= 0 && ImGui::IsKeyPressed(escape);
#endif
}

bool take_menu_shown() {
    return std::exchange(any_menu, false);
}

std::string hidden_label(std::string_view id) {
    return fmt::format("##{:x}", std::hash<std::string_view>()(id));
}

ImVec2 text_size(std::string_view text, float wrap) {
    if (text.empty()) return {0, ImGui::GetFontSize()};
    return ImGui::CalcTextSize(text.data(), text.data() + text.size(), false, wrap);
}

void put_text(ImVec2 at, std::string_view text, ImU32 color, float room) {
    std::string shown(text.substr(0, std::min<std::size_t>(text.find('\n'), 400)));
    if (text_size(shown).x > room + 1) {
        while (!shown.empty() && text_size(shown + "…").x > room) {
            while (shown.size() > 1 && (static_cast<unsigned char>(shown.back()) & 0xC0U) == 0x80U) shown.pop_back();
            shown.pop_back();
        }
        shown += "…";
    }
    ImGui::GetWindowDrawList()->AddText({std::floor(at.x), std::floor(at.y)}, color, shown.c_str());
}

void text(std::string_view line, ImU32 color, ImFont* font) {
    if (font != nullptr) ImGui::PushFont(font);
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(std::string(line).c_str());
    ImGui::PopStyleColor();
    if (font != nullptr) ImGui::PopFont();
}

void label(std::string_view line, ImU32 color) {
    ImGui::AlignTextToFramePadding();
    text(line, color);
}

void paragraph(std::string_view words, ImU32 color, ImFont* font) {
    ImGui::PushTextWrapPos(0);
    text(words, color, font);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view line) {
    ImGui::Dummy({0, px(2)});
    text(line, theme().text, theme().bold);
}

bool fold(const std::string& id, std::string_view line, bool open_at_first) {
    const std::string name = hidden_label(id);
    const ImGuiID key = ImGui::GetID(name.c_str());
    bool open = ImGui::GetStateStorage()->GetBool(key, open_at_first);
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const ImVec2 size(max(ImGui::GetContentRegionAvail().x, 1.0F), ImGui::GetFrameHeight());
    if (ImGui::InvisibleButton(name.c_str(), size)) open = !open;
    mark(id);
    ImGui::GetStateStorage()->SetBool(key, open);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (ImGui::IsItemHovered()) list.AddRectFilled(at, {at.x + size.x, at.y + size.y}, theme().field, px(5));
    list.AddLine({at.x, at.y - px(2)}, {at.x + size.x, at.y - px(2)}, theme().line);
    draw_icon(list, open ? "down" : "right", {at.x + px(7), at.y + size.y / 2}, px(18), theme().muted);
    ImGui::PushFont(theme().bold);
    put_text({at.x + px(19), at.y + ImGui::GetStyle().FramePadding.y}, line, theme().text, size.x - px(19));
    ImGui::PopFont();
    return open;
}

void keep_tips_within(ImVec2 low, ImVec2 high) {
    tips_low = low;
    tips_high = high;
}

bool begin_tip() {
    // It waits a moment, so that it does not flicker while the mouse passes over.
    static ImVec2 corner;
    static double since = 0;
    static int frame = 0;
    if (!ImGui::IsItemHovered() || ImGui::IsAnyMouseDown()) return false;
    const ImVec2 here = ImGui::GetItemRectMin();
    if (here.x != corner.x || here.y != corner.y || ImGui::GetFrameCount() > frame + 1) since = ImGui::GetTime();
    corner = here;
    frame = ImGui::GetFrameCount();
    if (ImGui::GetTime() - since < 0.35) return false;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(px(10), px(8)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(6));
    place_tip(here, ImGui::GetItemRectMax());
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(clamp(tips_high.x - tips_low.x - px(32), px(120), px(360)));
    return true;
}

void end_tip() {
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar(2);
}

void tip(std::string_view title, std::string_view body) {
    if (!begin_tip()) return;
    if (!title.empty()) text(title, theme().text, body.empty() ? nullptr : theme().bold);
    if (!body.empty()) text(body);
    end_tip();
}

Vec4 color_of(ImU32 color) {
    const ImVec4 parts = ImGui::ColorConvertU32ToFloat4(color);
    return {parts.x, parts.y, parts.z, parts.w};
}

ImU32 color_of(Vec4 color) {
    return ImGui::ColorConvertFloat4ToU32({color.x, color.y, color.z, color.w});
}

void draw_overlay(const Overlay& overlay) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Overlay::Item& item : overlay.items()) {
        if (const auto* box = std::get_if<Overlay::Box>(&item)) {
            list.AddRectFilled({box->x, box->y}, {box->x + box->width, box->y + box->height}, color_of(box->left_color),
                               box->rounding);
        } else if (const auto* line = std::get_if<Overlay::Line>(&item)) {
            list.AddLine({line->x0, line->y0}, {line->x1, line->y1}, color_of(line->color), line->width);
        } else if (const auto* words = std::get_if<Overlay::Text>(&item)) {
            // Letters are sharp only at the sizes that were built.
            ImGui::PushFont(words->size < ImGui::GetFontSize() ? theme().small : ImGui::GetFont());
            const float share = words->align == TextAlign::left ? 0 : words->align == TextAlign::centre ? 0.5F : 1;
            put_text({words->x - share * text_size(words->text).x, words->y}, words->text, color_of(words->color));
            ImGui::PopFont();
        }
    }
}

}  // namespace wavetank::ui
