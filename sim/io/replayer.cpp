#include "sim/io/replayer.hpp"

#include <fmt/core.h>

namespace wavetank {

World Replayer::start(Backend backend) const {
    return recording_.start.chunks.empty() ? World(recording_.start.scene, backend) : World(recording_.start, backend);
}

void Replayer::apply_due(World& world) {
    while (next_ < recording_.commands.size() && recording_.commands[next_].time <= world.clock()) {
        const AppliedCommand& due = recording_.commands[next_++];
        try {
            world.apply(due.command);
        } catch (const InputError& error) {
            throw InputError(
                fmt::format("the recorded command at {:.3f} s does not fit this run: {}", due.time, error.what()));
        }
    }
}

void Replayer::advance_to(World& world, double time) {
    while (world.clock() < time) {
        apply_due(world);
        world.step();
    }
    if (finished(world)) apply_due(world);
    world.show_at(time);
}

void Replayer::rewind(const World& world) {
    next_ = std::min(next_, world.history().size());
}

void Replayer::resume(const World& world) {
    while (next_ < recording_.commands.size() && recording_.commands[next_].time <= world.clock()) ++next_;
}

bool Replayer::matches_end(const World& world) const {
    return world.steps() == recording_.end_step && world.state_hash() == recording_.end_hash;
}

}  // namespace wavetank
