#include "app/film/storyboard.hpp"

#include <algorithm>
#include <array>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

/// Between keys these change smoothly, and not the eye's position. The eye therefore circles its target.
using Orbit = std::array<double, 6>;
constexpr std::size_t yaw_of_orbit = 4;

Orbit orbit_of(const Camera& camera) {
    return {camera.target.x, camera.target.y, camera.target.z, std::log(camera.distance), camera.yaw, camera.pitch};
}

Camera camera_of(const Orbit& orbit, Camera camera) {
    const auto part = [&](std::size_t k) { return static_cast<float>(orbit.at(k)); };
    camera.target = {part(0), part(1), part(2)};
    camera.distance = std::exp(part(3));
    camera.yaw = part(yaw_of_orbit);
    camera.pitch = part(5);
    return camera;
}

}  // namespace

Storyboard::Storyboard(const Scene& scene, double start, double end, Vec4 up)
    : start_(start), end_(end), up_(up), captions_(scene.film.captions) {
    follow_events(scene);
    std::vector<FilmKeyDef> keys = scene.film.keys;
    std::ranges::stable_sort(keys, {}, &FilmKeyDef::at);
    for (const FilmKeyDef& key : keys) {
        if (key.time && times_.empty() && key.at > 0) times_.add({0, start, Ease::smooth});
        // Time runs on through a cut of the camera.
        if (key.time) times_.add({key.at, *key.time, key.ease == Ease::cut ? Ease::linear : key.ease});
        if (key.fov) fovs_.add({key.at, *key.fov, key.ease});
        if (key.position || key.target) shots_.push_back(key);
    }
    if (times_.empty()) times_.add({0, start, Ease::smooth});
    const double last_key = keys.empty() ? 0 : keys.back().at;
    reach_ = std::max(times_.last().at + seconds_to_end(std::max(times_.last().value, start)), last_key);
    length_ = scene.film.duration.value_or(keys.size() > 1 && keys.back().time ? last_key : reach_);
}

void Storyboard::follow_events(const Scene& scene) {
    const std::vector<std::string_view> kept = split(scene.hand.keeps, ';');
    std::vector<EventDef> events = scene.events;
    std::erase_if(events, [&](const EventDef& event) {
        return !(event.set.starts_with("render.") || event.set.starts_with("camera.")) ||
               std::ranges::any_of(kept, [&](std::string_view path) { return trimmed(path) == event.set; });
    });
    std::ranges::stable_sort(events, {}, &EventDef::at);
    Scene now;
    now.render = scene.render;
    now.camera = scene.camera;
    looks_.push_back({0, now.render, now.camera});
    for (const EventDef& event : events) {
        set_parameter(now, {event.set, event.value});
        looks_.push_back({event.at, now.render, now.camera});
    }
}

const Storyboard::Look& Storyboard::look_at(double time) const {
    return *(std::ranges::upper_bound(looks_, std::max(time, 0.0), {}, &Look::since) - 1);
}

/// The time that is shown this many seconds of film after `time`, at the pace of `render.slow_motion`.
double Storyboard::paced(double time, double seconds) const {
    const Look* look = &look_at(time);
    for (; look != &looks_.back(); ++look) {
        const double lasts = (look[1].since - time) * look->render.slow_motion;
        if (lasts > seconds) break;
        seconds -= lasts;
        time = look[1].since;
    }
    return time + seconds / look->render.slow_motion;
}

double Storyboard::seconds_to_end(double time) const {
    double seconds = 0;
    for (const Look* look = &look_at(time); time < end_; ++look) {
        const double until = look == &looks_.back() ? end_ : std::min(look[1].since, end_);
        seconds += (until - time) * look->render.slow_motion;
        time = until;
    }
    return seconds;
}

int Storyboard::frames(double fps) const {
    constexpr double rounding = 1e-6, most_frames = 1e9;
    return static_cast<int>(std::min(length_ * fps + rounding, most_frames)) + 1;
}

double Storyboard::wanted_time(double at) const {
    const double keyed = std::max(times_.value_at(at), start_);
    return at > times_.last().at ? paced(keyed, at - times_.last().at) : keyed;
}

double Storyboard::last_showing(double time) const {
    constexpr int halvings = 40;
    double low = 0, high = length_;
    for (int round = 0; round < halvings; ++round) {
        const double middle = 0.5 * (low + high);
        (wanted_time(middle) <= time ? low : high) = middle;
    }
    return low;
}

double Storyboard::speed_at(double at) const {
    constexpr double instant = 1e-4;
    const double from = std::max(at - instant, 0.0);
    return (time_at(from + instant) - time_at(from)) / instant;
}

Camera Storyboard::along_shots(double at, const Camera& plain) const {
    std::array<Track, std::tuple_size_v<Orbit>> tracks;
    for (const FilmKeyDef& key : shots_) {
        Orbit orbit = orbit_of(Camera::looking(key.position.value_or(plain.position()),
                                               key.target.value_or(plain.target), plain.fov, up_));
        if (const Track& yaws = tracks[yaw_of_orbit]; !yaws.empty())
            orbit[yaw_of_orbit] = yaws.last().value + std::remainder(orbit[yaw_of_orbit] - yaws.last().value, 360.0);
        for (std::size_t k = 0; k < tracks.size(); ++k) tracks.at(k).add({key.at, orbit.at(k), key.ease});
    }
    Orbit orbit;
    for (std::size_t k = 0; k < tracks.size(); ++k) orbit.at(k) = tracks.at(k).value_at(at);
    const Camera camera = camera_of(orbit, plain);
    // An eye that stands still between two keys only turns.
    const auto next = std::ranges::upper_bound(shots_, at, {}, &FilmKeyDef::at);
    if (next == shots_.begin() || next == shots_.end() || next->position != (next - 1)->position) return camera;
    return Camera::looking(next->position.value_or(plain.position()), camera.target, plain.fov, up_);
}

Camera Storyboard::camera_at(double at, const Camera& plain) const {
    Camera camera = steers() ? along_shots(at, plain) : plain;
    if (!fovs_.empty()) camera.fov = static_cast<float>(fovs_.value_at(at));
    return plain.is_flat ? camera.flattened() : camera;
}

void Storyboard::annotate(Frame& frame, double at) const {
    constexpr double least_speed = 1e-4;
    frame.look.slow_motion = 1 / std::max(std::abs(speed_at(at)), least_speed);
    for (const CaptionDef& caption : captions_) {
        if (at >= caption.at && at < caption.at + caption.duration) frame.look.caption = caption.text;
    }
}

void release_camera(FilmDef& film) {
    for (FilmKeyDef& key : film.keys) {
        key.position.reset();
        key.target.reset();
    }
}

}  // namespace wavetank
