#include "app/window/film_edits.hpp"

#include <algorithm>

#include "app/window/tools/toolbox.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

void replace_list(Commands& commands, const char* name, std::size_t old_count, const Scene& wanted) {
    const Section& section = section_named(name);
    for (std::size_t i = old_count; i-- > 0;) commands.emplace_back(RemoveItem{Item{&section, i}.path(wanted)});
    for (std::size_t i = 0; i < section.count(wanted); ++i)
        commands.emplace_back(AddItem{name, keys_of(wanted, {&section, i})});
}

double to_a_tenth_of_a_millisecond(double seconds) {
    return std::round(seconds * 1e4) / 1e4;
}

}  // namespace

Commands film_changes(const FilmDef& from, const FilmDef& to) {
    Scene wanted;
    wanted.film = to;
    Commands commands;
    if (from.duration != to.duration)
        commands.emplace_back(SetParameter{"film.duration", get_parameter(wanted, "film.duration")});
    if (from.keys != to.keys) replace_list(commands, "film.key", from.keys.size(), wanted);
    if (from.captions != to.captions) replace_list(commands, "film.caption", from.captions.size(), wanted);
    return commands;
}

FilmKeyDef key_from(const Storyboard& storyboard, double at, const Camera& camera, float scale) {
    return {.at = to_a_tenth_of_a_millisecond(at),
            .time = rounded(storyboard.time_at(at), 6),
            .position = rounded(camera.position(), scale),
            .target = rounded(camera.target, scale)};
}

std::size_t put_key(FilmDef& film, const FilmKeyDef& key, double tolerance) {
    for (std::size_t i = 0; i < film.keys.size(); ++i) {
        FilmKeyDef& old = film.keys[i];
        if (std::abs(old.at - key.at) > tolerance) continue;
        old.position = key.position;
        old.target = key.target;
        return i;
    }
    film.keys.push_back(key);
    return film.keys.size() - 1;
}

void shift_after(FilmDef& film, double at, double seconds) {
    const auto shift = [&](double& place) {
        if (place > at) place = to_a_tenth_of_a_millisecond(std::max(place + seconds, 0.0));
    };
    for (FilmKeyDef& key : film.keys) shift(key.at);
    for (CaptionDef& caption : film.captions) shift(caption.at);
    if (film.duration) shift(*film.duration);
}

void freeze_at(FilmDef& film, const Storyboard& storyboard, std::size_t key, const Camera& camera, int turns,
               float scale) {
    // The eye takes the shorter way between two keys, so a circle needs three.
    constexpr int keys_to_a_turn = 3;
    constexpr double plain_seconds = 2, seconds_to_a_turn = 3;
    const double at = film.keys[key].at;
    const FilmKeyDef first = key_from(storyboard, at, camera, scale);
    film.keys[key].time = first.time;
    // A film ends at its last key, and this one is to go on after the pause.
    const auto comes_later = [&](const FilmKeyDef& other) { return other.at > at && other.time; };
    if (storyboard.length() > at && std::ranges::none_of(film.keys, comes_later)) {
        const FilmKeyDef last = key_from(storyboard, storyboard.length(), camera, scale);
        film.keys.push_back({.at = last.at, .time = last.time});
    }
    const double seconds = turns == 0 ? plain_seconds : turns * seconds_to_a_turn;
    shift_after(film, at, seconds);
    const int count = std::max(keys_to_a_turn * turns, 1);
    for (int k = 1; k <= count; ++k) {
        Camera turned = camera;
        turned.yaw += static_cast<float>(360.0 * turns * k / count);
        FilmKeyDef& next = film.keys.emplace_back(first);
        next.at = to_a_tenth_of_a_millisecond(at + seconds * k / count);
        next.position = rounded(turned.position(), scale);
    }
}

}  // namespace wavetank
