#include "sim/rigid/script.hpp"

#include <algorithm>

namespace wavetank::rigid {
namespace {

double component(const Keyframe& key, int channel) {
    return channel < 3 ? key.position[channel] : key.rotation[channel - 3];
}

double slope_at(const std::vector<Keyframe>& keys, bool repeat, std::size_t i, int channel) {
    const std::size_t last = keys.size() - 1;
    if (!repeat && (i == 0 || i == last)) return 0;
    const std::size_t before = i == 0 ? last - 1 : i - 1;
    const std::size_t after = i == last ? 0 : i;
    const double span_before = keys[before + 1].time - keys[before].time;
    const double span_after = keys[after + 1].time - keys[after].time;
    const double left = (component(keys[before + 1], channel) - component(keys[before], channel)) / span_before;
    const double right = (component(keys[after + 1], channel) - component(keys[after], channel)) / span_after;
    if (left * right <= 0) return 0;
    return 3 * (span_before + span_after) /
           ((2 * span_after + span_before) / left + (span_after + 2 * span_before) / right);
}

/// Where the constant motion has taken the body.
Frame travelled_at(const ScriptState& state, const BodyDef& def, double time) {
    return advanced(state.travelled, given_velocity(def), time - state.since);
}

btVector3 pivot_in_shape(const BodyDef& def) {
    return quatRotate(turn_by_degrees(to_bullet(def.rotation)).inverse(), to_bullet(def.pivot));
}

/// The move of the pivot, and the turn about it, that take `from` to `to`.
Twist difference(const BodyDef& def, const Frame& from, const Frame& to) {
    const btVector3 pivot = pivot_in_shape(def);
    return {to.to_world(pivot) - from.to_world(pivot), turn_of(to.rotation * from.rotation.inverse())};
}

}  // namespace

Twist keyframe_offsets(const std::vector<Keyframe>& keys, bool repeat, double time) {
    if (keys.empty()) return {};
    if (keys.size() == 1) return {to_bullet(keys[0].position), to_bullet(keys[0].rotation)};
    const double duration = keys.back().time - keys.front().time;
    const double rounds = repeat ? std::max(0.0, std::floor((time - keys.front().time) / duration)) : 0;
    time = std::clamp(time - rounds * duration, keys.front().time, keys.back().time);
    const auto next = std::upper_bound(keys.begin() + 1, keys.end() - 1, time,
                                       [](double t, const Keyframe& key) { return t < key.time; });
    const auto i = static_cast<std::size_t>(next - keys.begin()) - 1;
    const double span = keys[i + 1].time - keys[i].time;
    const double s = (time - keys[i].time) / span;
    const auto value = [&](int channel) {
        const double from = component(keys[i], channel);
        const double bend = (1 - s) * slope_at(keys, repeat, i, channel) - s * slope_at(keys, repeat, i + 1, channel);
        return from + (component(keys[i + 1], channel) - from) * s * s * (3 - 2 * s) + span * s * (1 - s) * bend +
               rounds * (component(keys.back(), channel) - component(keys.front(), channel));
    };
    return {{value(0), value(1), value(2)}, {value(3), value(4), value(5)}};
}

Frame Script::pose_at(const BodyDef& def, double time) const {
    const double wave = std::sin((360 * (time / def.period + state.phase_shift) + def.phase) * radians_per_degree);
    Twist keyed = keyframe_offsets(def.keyframes, def.repeat, time);
    if (table) keyed = keyed + keyframe_offsets(*table, def.repeat, time);
    if (steering) keyed.linear += btVector3(steering(time), 0, 0);
    const double fading = std::clamp(1 - 2 * (time - state.since) / def.period, 0.0, 1.0);
    const Twist leftover = state.leftover * (fading * fading * (3 - 2 * fading));
    const Frame travelled = travelled_at(state, def, time);

    const btQuaternion turn = turn_by(leftover.angular) * travelled.rotation *
                              turn_by(to_bullet(def.angular_amplitude) * (wave * radians_per_degree)) *
                              turn_by_degrees(keyed.angular);
    const btVector3 shift = leftover.linear + travelled.origin + to_bullet(def.amplitude) * wave + keyed.linear;
    const btVector3 pivot = to_bullet(def.pivot);
    return {to_bullet(def.position) + shift + pivot - quatRotate(turn, pivot),
            turn * turn_by_degrees(to_bullet(def.rotation))};
}

void Script::follow_edit(const BodyDef& before, const BodyDef& after, const Frame& pose, double time) {
    state = {
        time, state.phase_shift + time / before.period - time / after.period, travelled_at(state, before, time), {}};
    state.leftover = difference(after, pose_at(after, time), pose);
}

void Script::start_from(const BodyDef& def, const Frame& pose, double time) {
    state = {.since = time};
    const Twist shift = difference(def, pose_at(def, time), pose);
    state.travelled = {shift.linear, turn_by(shift.angular)};
}

bool same_script(const BodyDef& a, const BodyDef& b) {
    return a.velocity == b.velocity && a.angular_velocity == b.angular_velocity && a.amplitude == b.amplitude &&
           a.angular_amplitude == b.angular_amplitude && a.period == b.period && a.phase == b.phase &&
           a.pivot == b.pivot && a.keyframes == b.keyframes && a.table == b.table && a.repeat == b.repeat;
}

}  // namespace wavetank::rigid
