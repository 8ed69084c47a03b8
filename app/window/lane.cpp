#include "app/window/lane.hpp"

namespace wavetank {

Lane::Lane(World made, Start start)
    : world(std::move(made)), id(start.id), own(std::move(start.own)), start_(std::move(start.state)) {
    watchdog.restore(start_);
}

Lane::Lane(const Start& start, Backend backend)
    : Lane(start.state.chunks.empty() ? World(start.state.scene, backend) : World(start.state, backend), start) {}

Lane Lane::branch(int new_id, Backend backend) const {
    Lane lane(World(world.save(), backend), {start_, new_id, own});
    lane.trace = trace;
    lane.watchdog = watchdog;
    lane.log_ = log_;
    lane.present_ = present_;
    return lane;
}

void Lane::send(const Plan& plan) {
    wanted_ = plan.after();
    for (const CheckedCommand& step : plan.steps()) world.apply_when_ready(step);
}

Lane::Moment Lane::moment() {
    collect();
    return {std::make_shared<const State>(world.save()), present_, own};
}

void Lane::visit(const Moment& moment) {
    world.restore(*moment.state);
    own = moment.own;
    present_ = moment.commands;
    collected_ = world.history().size();
}

void Lane::forget_future() {
    collect();
    trace.forget_future(world);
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
