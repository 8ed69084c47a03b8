#include "app/window/lane.hpp"

namespace wavetank {

Lane::Lane(const State& start, Backend backend)
    : Lane(start.chunks.empty() ? World(start.scene, backend) : World(start, backend), start) {}

void Lane::check(const Commands& commands) const {
    Scene scene = wanted();
    apply_together(scene, commands);
}

void Lane::send(const Commands& commands) {
    Scene scene = wanted();
    const Commands order = apply_together(scene, commands);
    wanted_ = std::move(scene);
    for (const Command& command : order) world.apply_when_ready(command);
}

Lane::Moment Lane::moment() {
    collect();
    return {world.save(), present_};
}

void Lane::visit(const Moment& moment) {
    world.restore(moment.state);
    present_ = moment.commands;
    collected_ = world.history().size();
}

void Lane::forget_future() {
    collect();
    trace.forget_after(world.clock());
}

Recording Lane::recording() const {
    Recording recording;
    recording.end_at(world);
    recording.commands.erase(recording.commands.begin(),
                             recording.commands.begin() + static_cast<std::ptrdiff_t>(collected_));
    recording.commands.insert(recording.commands.begin(), log_.begin(),
                              log_.begin() + static_cast<std::ptrdiff_t>(present_));
    recording.start = start_;
    return recording;
}

/// The world forgets its history when it goes back, and the log must outlast that.
void Lane::collect() {
    const std::vector<AppliedCommand>& history = world.history();
    log_.resize(present_);
    log_.insert(log_.end(), history.begin() + static_cast<std::ptrdiff_t>(collected_), history.end());
    collected_ = history.size();
    present_ = log_.size();
}

}  // namespace wavetank
