// Sliders and text fields.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "app/window/ui/widgets.hpp"
#include "sim/core/words.hpp"

namespace wavetank::ui {
namespace {

/// A logarithmic slider from 0 keeps its left end for 0 itself, and spans five decades after it.
constexpr double zero_zone = 0.03;

double least_of(const Slider& def) {
    return def.low > 0 ? def.low : def.high * 1e-5;
}

double share_of(double value, const Slider& def) {
    if (std::isnan(value) || def.high <= def.low) return 0;
    if (!def.logarithmic) return std::clamp((value - def.low) / (def.high - def.low), 0.0, 1.0);
    if (value < least_of(def)) return 0;
    const double from = def.low > 0 ? 0 : zero_zone;
    return std::lerp(from, 1.0, std::min(std::log(value / least_of(def)) / std::log(def.high / least_of(def)), 1.0));
}

double value_at(double share, const Slider& def) {
    const double from = def.logarithmic && def.low <= 0 ? zero_zone : 0;
    if (share <= from) return def.low;
    if (share >= 1) return def.high;
    const double value = def.logarithmic
                             ? least_of(def) * std::pow(def.high / least_of(def), (share - from) / (1 - from))
                             : std::lerp(def.low, def.high, share);
    // As many digits as the mouse can mean.
    const double grain = std::pow(10, std::floor(std::log10(def.logarithmic ? value / 10 : (def.high - def.low) / 50)));
    const double rounded =
        std::round(value / (def.whole ? std::max(grain, 1.0) : grain)) * (def.whole ? std::max(grain, 1.0) : grain);
    return std::clamp(parse_number(fmt::format("{:.10g}", rounded)).value_or(value) + 0.0, def.low, def.high);
}

std::string number_text(double value) {
    return std::abs(value) >= 1000 && std::abs(value) < 1e7 ? fmt::format("{:.0f}", value)
                                                            : fmt::format("{:.4g}", value);
}

std::vector<char> buffer_for(const std::string& value) {
    std::vector<char> buffer(value.begin(), value.end());
    buffer.resize(value.size() + 4096);
    return buffer;
}

/// The one slider that is being typed into or dragged.
struct Handling {
    ImGuiID typed = 0;
    int typed_since = 0;
    std::string draft;
    ImGuiID dragged = 0;
    double value = 0;
} handling;

std::optional<double> type_value(const std::string& id, float width) {
    if (ImGui::GetFrameCount() == handling.typed_since + 1) ImGui::SetKeyboardFocusHere();
    std::vector<char> buffer = buffer_for(handling.draft);
    ImGui::SetNextItemWidth(width);
    if (ImGui::InputText(hidden_label(id + " typed").c_str(), buffer.data(), buffer.size(),
                         ImGuiInputTextFlags_AutoSelectAll)) {
        handling.draft = buffer.data();
    }
    mark(id);
    if (ImGui::IsItemActive() || ImGui::GetFrameCount() <= handling.typed_since + 3) return std::nullopt;
    handling.typed = 0;
    std::replace(handling.draft.begin(), handling.draft.end(), ',', '.');
    return parse_number(trimmed(handling.draft));
}

}  // namespace

std::optional<double> slider(const std::string& id, double value, const Slider& def) {
    const std::string name = hidden_label(id);
    const ImGuiID key = ImGui::GetID(name.c_str());
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const ImVec2 size(max(def.width > 0 ? def.width : ImGui::GetContentRegionAvail().x, px(12)),
                      ImGui::GetFrameHeight());
    if (handling.typed == key) {
        const std::optional<double> typed = type_value(id, size.x);
        return typed == value ? std::nullopt : typed;
    }
    ImGui::InvisibleButton(name.c_str(), size);
    mark(id);
    std::optional<double> result;
    if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
        handling = {key, ImGui::GetFrameCount(), def.shown.empty() ? fmt::format("{}", value) : ""};
    } else if (ImGui::IsItemActive() && ImGui::IsMousePosValid()) {
        handling.dragged = key;
        handling.value = value_at((ImGui::GetIO().MousePos.x - at.x - px(4)) / (size.x - px(8)), def);
        if (!def.on_release && handling.value != value) result = handling.value;
    } else if (handling.dragged == key) {
        handling.dragged = 0;
        if (def.on_release && (handling.value != value || !def.shown.empty())) result = handling.value;
    }
    const bool dragged = handling.dragged == key;
    if (dragged) value = handling.value;

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto place = [&](double at_value) {
        return at.x + px(4) + static_cast<float>(share_of(at_value, def)) * (size.x - px(8));
    };
    const float grab = place(value), zero = def.low < 0 && def.high > 0 ? place(0) : at.x;
    list.AddRectFilled(at, {at.x + size.x, at.y + size.y}, ImGui::IsItemHovered() ? theme().hover : theme().field,
                       px(5));
    if (def.shown.empty() || dragged) {
        list.AddRectFilled({min(grab, zero), at.y}, {max(grab, zero), at.y + size.y}, theme().soft_accent,
                           zero == at.x ? px(5) : 0, ImDrawFlags_RoundCornersLeft);
        // Two ticks, so that the number stays readable.
        for (const float top : {at.y, at.y + size.y - px(5)}) {
            list.AddRectFilled({grab - px(2), top}, {grab + px(2), top + px(5)}, theme().accent, px(1));
        }
    }
    std::string shown = def.shown.empty() || dragged ? number_text(value) : def.shown;
    const std::string with_unit = shown + (def.unit == "°" ? "" : " ") + std::string(def.unit);
    if (!def.unit.empty() && shown != def.shown && text_size(with_unit).x < size.x - px(4)) shown = with_unit;
    if (text_size(shown).x > size.x && def.shown.empty()) shown = fmt::format("{:.2g}", value);
    put_text({at.x + max(size.x - text_size(shown).x, 0.0F) / 2, at.y + ImGui::GetStyle().FramePadding.y}, shown,
             theme().text, size.x);
    return result;
}

std::optional<std::string> text_field(const std::string& id, const std::string& value, float width, int lines) {
    static std::map<std::string, std::string> drafts;
    const auto draft = drafts.find(id);
    std::vector<char> buffer = buffer_for(draft != drafts.end() ? draft->second : value);
    const std::string name = hidden_label(id);
    ImGui::SetNextItemWidth(width);
    const ImVec2 box(width, static_cast<float>(lines) * ImGui::GetTextLineHeight() + px(10));
    const bool changed = lines > 1 ? ImGui::InputTextMultiline(name.c_str(), buffer.data(), buffer.size(), box)
                                   : ImGui::InputText(name.c_str(), buffer.data(), buffer.size());
    mark(id);
    if (changed) drafts[id] = buffer.data();
    if (ImGui::IsItemActive()) return std::nullopt;
    auto done = drafts.extract(id);
    return done && done.mapped() != value ? std::optional(done.mapped()) : std::nullopt;
}

bool live_text_field(const std::string& id, std::string& value, float width, const char* hint) {
    std::vector<char> buffer = buffer_for(value);
    ImGui::SetNextItemWidth(width);
    const auto follow = [](ImGuiInputTextCallbackData* data) {
        static_cast<std::string*>(data->UserData)->assign(data->Buf, static_cast<std::size_t>(data->BufTextLen));
        return 0;
    };
    const bool entered = ImGui::InputTextWithHint(
        hidden_label(id).c_str(), hint, buffer.data(), buffer.size(),
        ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll | ImGuiInputTextFlags_CallbackEdit,
        follow, &value);
    mark(id);
    return entered;
}

}  // namespace wavetank::ui
