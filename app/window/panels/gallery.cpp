// The built-in scenes, by course and by paper.
#include <algorithm>

#include "app/window/files.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

using ui::px;

struct Shelf {
    const char* author;
    const char* title;
};

constexpr std::array<Shelf, 6> shelves{{{"", "To play with"},
                                        {"Koschier", "Density maps · Koschier and Bender 2017"},
                                        {"Band", "Pressure boundaries · Band et al. 2018"},
                                        {"Chang", "Semi-analytical walls · Chang et al. 2020"},
                                        {"Shao", "Soft solids and melting · Shao et al. 2015"},
                                        {"Karrer", "Waves, foam and source terms · Karrer"}}};

struct Card {
    std::string name;
    std::string title;
    std::string summary;
    std::string shelf;
    std::string words;  ///< that a search finds it by
};

/// 0 if it is from no paper.
std::size_t paper_of(const CatalogueEntry& entry) {
    std::size_t earliest = std::string::npos, paper = 0;
    for (std::size_t shelf = 1; shelf < shelves.size(); ++shelf) {
        const std::size_t at = entry.lesson.source.find(shelves.at(shelf).author);
        if (at < std::exchange(earliest, std::min(earliest, at))) paper = shelf;
    }
    return paper;
}

/// The courses come first, and then the scenes to play with and those of the papers.
std::vector<Card> read_cards() {
    std::vector<CatalogueEntry> entries = catalogue();
    std::ranges::stable_sort(entries, {}, [](const CatalogueEntry& entry) {
        // The benchmark teaches nothing.
        return entry.lesson.course.empty() ? 1 + 2 * paper_of(entry) + (entry.name == "benchmark" ? 1 : 0) : 0;
    });
    std::vector<Card> cards;
    for (const CatalogueEntry& entry : entries) {
        const LessonDef& lesson = entry.lesson;
        Card card{entry.name, entry.title, lesson.text, lesson.course};
        if (card.shelf.empty()) card.shelf = shelves.at(paper_of(entry)).title;
        if (lesson.number > 0) card.title = std::to_string(lesson.number) + ". " + card.title;
        std::ranges::replace(card.summary, '\n', ' ');
        card.words = joined({card.name, card.title, card.shelf, lesson.source, card.summary}, " ");
        for (const StepDef& step : lesson.steps) card.words += " " + step.question + " " + step.look;
        card.words = lower_case(card.words);
        cards.push_back(std::move(card));
    }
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
    ui::tip(card.title, card.summary);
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
    const std::string wanted = lower_case(search);
    std::string shelf;
    int shown = 0;
    for (const Card& card : cards) {
        const auto has = [&](std::string_view word) { return card.words.find(word) != std::string::npos; };
        if (!std::ranges::all_of(split(wanted, ' '), has)) continue;
        if (card.shelf != shelf) {
            if (!shelf.empty()) ImGui::Spacing();
            ui::text(shelf = card.shelf, ui::theme().text, ui::theme().bold);
            shown = 0;
        }
        if (shown++ % columns != 0) ImGui::SameLine();
        show_card(app, card, width);
    }
    if (shelf.empty()) ui::paragraph("No scene has those words.", ui::theme().muted);
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

}  // namespace wavetank
