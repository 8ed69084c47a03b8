// The built-in scenes, by paper.
#include <algorithm>

#include "app/window/files.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"
#include "sim/io/scene_file.hpp"

namespace wavetank {
namespace {

using ui::px;

struct Shelf {
    const char* author;
    const char* title;
};

constexpr std::array<Shelf, 6> shelves{{{"", "To start with"},
                                        {"Koschier", "Density maps · Koschier and Bender 2017"},
                                        {"Band", "Pressure boundaries · Band et al. 2018"},
                                        {"Chang", "Semi-analytical walls · Chang et al. 2020"},
                                        {"Shao", "Soft solids and melting · Shao et al. 2015"},
                                        {"Karrer", "Waves, foam and source terms · Karrer"}}};

struct Card {
    std::string name;
    std::string title;
    LessonDef lesson;
    std::size_t shelf = 0;
};

std::vector<Card> read_cards() {
    std::vector<Card> cards;
    for (const std::string& name : builtin_scene_names()) {
        Card& card = cards.emplace_back(Card{name, name});
        try {
            const Scene scene = parse_scene(builtin_scene_text(name), name);
            card.lesson = scene.lesson;
            if (!scene.title.empty()) card.title = scene.title;
        } catch (const InputError& error) {
            card.lesson.text = error.what();  // too large for this machine's memory
        }
        std::replace(card.lesson.text.begin(), card.lesson.text.end(), '\n', ' ');
        std::size_t earliest = std::string::npos;
        const bool introduces = name == default_scene_name || name == "dam-break";
        for (std::size_t shelf = 1; shelf < shelves.size() && !introduces; ++shelf) {
            const std::size_t at = card.lesson.source.find(shelves.at(shelf).author);
            if (at < std::exchange(earliest, std::min(earliest, at))) card.shelf = shelf;
        }
    }
    // The benchmark teaches nothing.
    std::stable_partition(cards.begin(), cards.end(), [](const Card& card) { return card.name != "benchmark"; });
    return cards;
}

void show_card(App& app, const Card& card, float width) {
    const ui::Theme& theme = ui::theme();
    const float picture = std::floor(width / thumbnail_size.aspect());
    const ImVec2 at = ImGui::GetCursorScreenPos(), end(at.x + width, at.y + picture + px(42));
    if (ui::button("scene:" + card.name, "", {.width = width, .height = end.y - at.y})) {
        app.dialog = Dialog::none;
        app.later([&app, name = card.name] { open_builtin(app, name); });
    }
    if (!ImGui::IsItemVisible()) return;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (const unsigned texture = app.thumbnails.texture(card.name); texture != 0) {
        // ImTextureID is a pointer in older versions and an integer in newer ones.
        const auto id = (ImTextureID)std::uintptr_t{texture};  // NOLINT(performance-no-int-to-ptr)
        list.AddImageRounded(id, at, {end.x, at.y + picture}, {0, 0}, {1, 1}, IM_COL32_WHITE, px(5),
                             ImDrawFlags_RoundCornersTop);
        ui::mark("picture:" + card.name);
    } else {
        list.AddRectFilled(at, {end.x, at.y + picture}, theme.bar, px(5), ImDrawFlags_RoundCornersTop);
        ui::put_text({at.x + (width - ui::text_size("…").x) / 2, at.y + picture / 2 - px(10)}, "…", theme.muted);
    }
    const float lines = min(ui::text_size(card.title, width - px(16)).y, 2 * ImGui::GetFontSize());
    const ImVec4 clip(at.x, at.y, end.x, end.y - px(5));
    list.AddText(nullptr, 0, {at.x + px(8), std::floor(at.y + picture + (px(42) - lines) / 2)}, theme.text,
                 card.title.c_str(), nullptr, width - px(16), &clip);
    if (ImGui::IsItemHovered() || card.name == app.sandbox.document().name())
        list.AddRect(at, end, theme.accent, px(5), 0, px(2));
    ui::tip(card.title, card.lesson.text);
}

}  // namespace

void gallery_dialog(App& app) {
    static const std::vector<Card> cards = read_cards();
    static std::string search;
    if (ImGui::IsWindowAppearing()) search.clear();
    const ImVec2 top = ImGui::GetCursorPos();
    ImGui::SetCursorPosX(top.x + ImGui::GetContentRegionAvail().x - px(260));
    ui::live_text_field("gallery.search", search, px(220), "Search");
    ImGui::SetCursorPos(top);
    dialog_title(app, "Gallery");

    ImGui::BeginChild("cards");
    const float gap = px(12), room = ImGui::GetWindowWidth() - ImGui::GetStyle().ScrollbarSize - px(6);
    const int columns = max(static_cast<int>((room + gap) / (px(185) + gap)), 1);
    const float width = std::floor((room + gap) / static_cast<float>(columns) - gap);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(gap, px(8)));
    for (std::size_t shelf = 0; shelf < shelves.size(); ++shelf) {
        int shown = 0;
        for (const Card& card : cards) {
            if (card.shelf != shelf) continue;
            const std::string words = card.name + " " + card.title + " " + card.lesson.source + " " + card.lesson.text;
            if (lower_case(words).find(lower_case(search)) == std::string::npos) continue;
            if (shown == 0) ui::text(shelves.at(shelf).title, ui::theme().text, ui::theme().bold);
            if (shown++ % columns != 0) ImGui::SameLine();
            show_card(app, card, width);
        }
        if (shown > 0) ImGui::Spacing();
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

}  // namespace wavetank
