#include "sim/world/events.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "sim/core/words.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// Applying a command copies the scene. No event can change the events, so they stay out of it meanwhile.
class EventsSetAside {
public:
    explicit EventsSetAside(Scene& scene) : scene_(scene) { events_.swap(scene_.events); }
    EventsSetAside(const EventsSetAside&) = delete;
    EventsSetAside& operator=(const EventsSetAside&) = delete;
    ~EventsSetAside() { events_.swap(scene_.events); }

    const EventDef& operator[](std::size_t number) const { return events_[number]; }

private:
    Scene& scene_;
    std::vector<EventDef> events_;
};

bool is_kept(const HandDef& hand, const std::string& path) {
    return std::ranges::any_of(split(hand.keeps, ';'), [&](std::string_view kept) { return trimmed(kept) == path; });
}

}  // namespace

void Events::fire(WorldParts& world) {
    const std::size_t count = world.given.events.size();
    const EventsSetAside events(world.given);
    const auto time_of = [&](std::size_t number) { return events[number].at; };
    if (!scheduled_) {
        order_.resize(count);
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, {}, time_of);
    }
    // An event is due at the step boundary nearest its time.
    const double until = world.clock.now + 0.5 * world.clock.dt;
    auto next = std::ranges::upper_bound(order_, world.clock.events_done, {}, time_of);
    world.clock.events_done = std::max(world.clock.events_done, until);
    for (; next != order_.end() && time_of(*next) <= until; ++next) {
        const EventDef& event = events[*next];
        if (is_kept(world.given.hand, event.set)) continue;
        try {
            world.apply(SetParameter{event.set, event.value});
        } catch (const InputError& error) {
            // The timeline was checked as written, so a change since then has made this event impossible.
            world.notes.push_back(fmt::format("the event at {} s was skipped: {}", event.at, error.what()));
        }
    }
    scheduled_ = true;
}

}  // namespace wavetank
