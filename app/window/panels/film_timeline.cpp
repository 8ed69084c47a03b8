// The film editor's buttons and its timeline: a ruler, the keys on a curve of the speed, and the captions.
#include <fmt/core.h>

#include <algorithm>

#include "app/window/film_edits.hpp"
#include "app/window/panels/panels.hpp"
#include "render/legend.hpp"

namespace wavetank {
namespace {

using ui::px;
using FilmSelection = FilmEditor::Selection;

/// Seconds of the film along the screen.
struct FilmAxis {
    float left = 0;
    float right = 1;
    double span = 1;

    float x_of(double at) const { return std::lerp(left, right, static_cast<float>(at / span)); }
    double at_of(float x) const { return span * clamp((x - left) / (right - left), 0.0F, 1.0F); }
};

/// From the top of the timeline.
struct FilmLanes {
    float ruler, keys, captions, bottom;

    float key_height() const { return captions - px(11); }
};

/// What the mouse holds. There is one mouse, so one of these serves.
struct TimelineGrip {
    enum class Part { playhead, key, caption, caption_end };
    Part part = Part::playhead;
    double offset = 0;  ///< from the thing to the mouse
    double span = 1;    ///< the axis holds still meanwhile
    bool held = false;
};

/// With room to drag a key beyond the end.
double span_of(const FilmEditor& editor) {
    double last = std::max({editor.storyboard().length(), editor.storyboard().reach(), editor.at()});
    for (const CaptionDef& caption : editor.film().captions) last = std::max(last, caption.at + caption.duration);
    return 1.15 * last + 0.5;
}

void draw_ruler(const FilmAxis& axis, const FilmLanes& lanes) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const double step = round_up_nicely(static_cast<float>(axis.span) * px(60) / (axis.right - axis.left));
    ImGui::PushFont(ui::theme().small);
    for (int tick = 0; tick * step < axis.span; ++tick) {
        const float x = axis.x_of(tick * step);
        list.AddLine({x, lanes.ruler + px(2)}, {x, lanes.bottom}, ui::theme().line);
        ui::put_text({x + px(4), lanes.ruler}, fmt::format("{:.4g} s", tick * step), ui::theme().muted, axis.right - x);
    }
    ImGui::PopFont();
}

/// Its height is the speed, as a share of the highest.
void draw_speed(const Storyboard& storyboard, const FilmAxis& axis, const FilmLanes& lanes) {
    std::vector<ImVec2> curve;
    float fastest = 1e-9F;
    for (int k = 0; axis.left + static_cast<float>(k) * px(2) <= axis.right; ++k) {
        const float x = axis.left + static_cast<float>(k) * px(2);
        curve.emplace_back(x, static_cast<float>(std::abs(storyboard.speed_at(axis.at_of(x)))));
        fastest = max(fastest, curve.back().y);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float floor = lanes.key_height();
    for (ImVec2& point : curve) {
        point.y = std::lerp(floor, lanes.keys + px(4), point.y / fastest);
        list.AddRectFilled(point, {point.x + px(2), floor}, ui::theme().soft_accent);
    }
    list.AddPolyline(curve.data(), static_cast<int>(curve.size()), ui::theme().accent, 0, px(1));
}

/// A diamond passes smoothly, a triangle steadily, a disc stops and a square cuts. One without a camera is hollow.
void draw_key(const FilmKeyDef& key, ImVec2 at, ImU32 color) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float r = px(7), side = px(5);
    switch (key.ease) {
        case Ease::smooth: list.AddNgonFilled(at, r, color, 4); break;
        case Ease::linear:
            list.AddTriangleFilled({at.x, at.y - r}, {at.x + r, at.y + side}, {at.x - r, at.y + side}, color);
            break;
        case Ease::stop: list.AddCircleFilled(at, px(6), color, 16); break;
        case Ease::cut: list.AddRectFilled({at.x - side, at.y - side}, {at.x + side, at.y + side}, color); break;
    }
    if (!key.position && !key.target) list.AddCircleFilled(at, px(3), ui::theme().field, 12);
}

void draw_timeline(const FilmEditor& editor, const FilmAxis& axis, const FilmLanes& lanes) {
    const ui::Theme& theme = ui::theme();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const FilmDef& film = editor.film();
    const float end = axis.x_of(std::min(editor.storyboard().length(), axis.span));
    list.AddRectFilled({axis.left, lanes.keys}, {axis.right, lanes.bottom}, theme.field);
    draw_ruler(axis, lanes);
    draw_speed(editor.storyboard(), axis, lanes);
    list.AddRectFilled({end, lanes.keys}, {axis.right, lanes.bottom}, (theme.panel & 0xFFFFFFU) | 0xB8000000U);
    for (std::size_t i = 0; i < film.captions.size(); ++i) {
        const CaptionDef& caption = film.captions[i];
        const bool chosen = editor.selected == FilmSelection{FilmSelection::Kind::caption, i};
        const ImVec2 low(axis.x_of(caption.at), lanes.captions + px(1));
        const ImVec2 high(max(axis.x_of(caption.at + caption.duration), low.x + px(6)), lanes.bottom - px(1));
        list.AddRectFilled(low, high, chosen ? theme.accent : theme.hover, px(4));
        ImGui::PushFont(theme.small);
        ui::put_text({low.x + px(6), low.y + px(2)}, caption.text, chosen ? theme.on_accent : theme.text,
                     high.x - low.x - px(10));
        ImGui::PopFont();
        ui::mark_place({fmt::format("film:caption:{}", i + 1), low.x, low.y, high.x - low.x, high.y - low.y});
    }
    const float now = axis.x_of(editor.at());
    list.AddLine({now, lanes.ruler}, {now, lanes.bottom}, theme.danger, px(2));
    list.AddTriangleFilled({now - px(6), lanes.ruler}, {now + px(7), lanes.ruler}, {now, lanes.ruler + px(9)},
                           theme.danger);
    for (std::size_t i = 0; i < film.keys.size(); ++i) {
        const ImVec2 at(axis.x_of(film.keys[i].at), lanes.key_height());
        const bool chosen = editor.selected == FilmSelection{FilmSelection::Kind::key, i};
        draw_key(film.keys[i], at, chosen ? theme.warning : theme.text);
        ui::mark_place({fmt::format("film:key:{}", i + 1), at.x - px(7), at.y - px(7), px(14), px(14)});
    }
}

/// Selects what lies under the mouse.
TimelineGrip grip_at(FilmEditor& editor, const FilmAxis& axis, const FilmLanes& lanes, ImVec2 mouse) {
    using Part = TimelineGrip::Part;
    const FilmDef& film = editor.film();
    TimelineGrip grip{.span = axis.span, .held = true};
    const auto take = [&](Part part, double at, FilmSelection selection) {
        grip.part = part;
        grip.offset = axis.at_of(mouse.x) - at;
        editor.selected = selection;
    };
    float nearest = px(10);
    for (std::size_t i = 0; i < film.keys.size(); ++i) {
        const float distance = std::hypot(axis.x_of(film.keys[i].at) - mouse.x, lanes.key_height() - mouse.y);
        if (distance > nearest) continue;
        nearest = distance;
        take(Part::key, film.keys[i].at, {FilmSelection::Kind::key, i});
    }
    for (std::size_t i = 0; i < film.captions.size() && mouse.y > lanes.captions; ++i) {
        const double from = film.captions[i].at, to = from + film.captions[i].duration;
        if (mouse.x < axis.x_of(from) || mouse.x > axis.x_of(to) + px(6)) continue;
        const bool at_its_end = mouse.x > axis.x_of(to) - px(8);
        take(at_its_end ? Part::caption_end : Part::caption, at_its_end ? to : from, {FilmSelection::Kind::caption, i});
    }
    return grip;
}

/// `saved` is the film before the drag. With Shift, all that comes after a key moves with it.
FilmDef dragged(const FilmDef& saved, const TimelineGrip& grip, std::size_t index, double to, bool shift) {
    using Part = TimelineGrip::Part;
    constexpr double shortest_caption = 0.1;
    FilmDef film = saved;
    if (grip.part == Part::key) {
        if (shift) shift_after(film, saved.keys[index].at, to - saved.keys[index].at);
        film.keys[index].at = to;
    } else if (grip.part == Part::caption) {
        film.captions[index].at = to;
    } else {
        film.captions[index].duration = std::max(rounded(to - film.captions[index].at, 4), shortest_caption);
    }
    return film;
}

void follow_grip(App& app, const TimelineGrip& grip, const FilmAxis& axis) {
    FilmEditor& editor = app.film.value();
    const double to = editor.on_a_frame(axis.at_of(ImGui::GetIO().MousePos.x) - grip.offset);
    if (grip.part == TimelineGrip::Part::playhead) return editor.seek(to);
    if (editor.selected.kind == FilmSelection::Kind::none) return;
    const std::size_t index = editor.selected.index;
    const bool moves = editor.drafting() || ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(3));
    if (moves) editor.draft(dragged(app.sandbox.document().scene().film, grip, index, to, app.input.shift));
    if (grip.part == TimelineGrip::Part::key) editor.seek(moves ? to : editor.film().keys[index].at);
    if (grip.part == TimelineGrip::Part::caption) editor.seek(moves ? to : editor.film().captions[index].at);
}

void film_tracks(App& app) {
    static TimelineGrip grip;
    FilmEditor& editor = app.film.value();
    const ImVec2 at = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
    ImGui::InvisibleButton("##film", {max(room.x, px(40)), max(room.y, px(40))});
    const bool active = ImGui::IsItemActive() && ImGui::IsMousePosValid();
    const FilmAxis axis{at.x + px(8), at.x + max(room.x, px(40)) - px(8),
                        active && grip.held ? grip.span : span_of(editor)};
    const FilmLanes lanes{at.y, at.y + px(18), at.y + room.y - px(22), at.y + room.y};
    ui::mark_place({"film:ruler", axis.left, lanes.ruler, axis.right - axis.left, lanes.keys - lanes.ruler});
    if (ImGui::IsItemActivated()) grip = grip_at(editor, axis, lanes, ImGui::GetIO().MousePos);
    if (active) follow_grip(app, grip, axis);
    if (!ImGui::IsItemActive() && std::exchange(grip.held, false)) {
        const char* label = grip.part == TimelineGrip::Part::key ? "move a key" : "move a caption";
        app.later([&editor, label] { editor.commit(label); });
    }
    draw_timeline(editor, axis, lanes);
}

void film_button(App& app, const char* id, std::string_view text, std::string_view tip, std::function<void()> action,
                 const ui::Look& look = {}) {
    if (ui::button(id, text, look)) app.later(std::move(action));
    ui::tip(tip);
    ImGui::SameLine();
}

void film_buttons(App& app) {
    FilmEditor& editor = app.film.value();
    const bool playing = editor.playing();
    const auto perform = [&editor](const char* action) { return [&editor, action] { editor.perform(action); }; };
    film_button(app, "film:play", "", "Play or pause  (Space)", perform("pause"),
                {.icon = playing ? "pause" : "play", .selected = !playing});
    film_button(app, "film:set", "Set key", "The film will show this moment here, from the present view  (K)",
                perform("key"), {.icon = "key", .selected = editor.view.has_left_the_film()});
    film_button(app, "film:freeze", "Freeze", "Time stands still here for two seconds",
                [&editor] { editor.freeze(0); });
    film_button(app, "film:circle", "Circle", "Time stands still here while the camera goes once round",
                [&editor] { editor.freeze(1); });
    film_button(app, "film:caption", "Caption", "Adds text from here on", [&editor] { editor.add_caption(); });
    film_button(app, "film:path", "Path", "Shows the camera's path from outside, where its keys can be dragged  (W)",
                perform("walls"), {.selected = editor.view.shows_path()});
    const Storyboard& storyboard = editor.storyboard();
    constexpr double slowest_shown = 5e-4;
    const double speed = storyboard.speed_at(editor.at());
    const std::string pace = std::abs(speed) < slowest_shown ? "frozen" : fmt::format("{:.2g}×", speed);
    ui::label(fmt::format("{:.2f} of {:.2f} s", editor.at(), storyboard.length()), ui::theme().text);
    ImGui::SameLine(0, px(12));
    ui::label(fmt::format("scene at {:.3f} s, {}", storyboard.time_at(editor.at()), pace));
}

}  // namespace

void film_timeline(App& app) {
    film_buttons(app);
    film_tracks(app);
}

}  // namespace wavetank
