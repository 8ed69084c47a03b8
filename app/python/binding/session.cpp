#include "app/python/binding/session.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "app/cli/totals.hpp"
#include "sim/core/error.hpp"
#include "sim/world/state_commands.hpp"

namespace wavetank::python {
namespace {

constexpr std::chrono::milliseconds longest_silence{100};

World world_at(const State& start, Backend backend) {
    if (!start.chunks.empty()) return World(start, backend);
    check_timeline(start.scene);
    return World(start.scene, backend);
}

/// In the order of `Session::stats_columns`.
std::vector<double> stats_row(const World& world) {
    const StepStats& step = world.stats();
    const auto real = [](auto count) { return static_cast<double>(count); };
    return {world.clock(),
            step.dt,
            real(step.iterations),
            step.density_error,
            step.kinetic_energy,
            step.potential_energy,
            step.max_speed,
            real(step.fluid_particles),
            real(step.solid_particles),
            real(step.leaked_particles),
            step.step_ms};
}

}  // namespace

const std::vector<std::string>& Session::stats_columns() {
    static const std::vector<std::string> names{"time",
                                                "dt",
                                                "iterations",
                                                "density_error",
                                                "kinetic_energy",
                                                "potential_energy",
                                                "max_speed",
                                                "fluid_particles",
                                                "solid_particles",
                                                "leaked_particles",
                                                "step_ms"};
    return names;
}

void StepLog::add_row(const std::vector<std::string>& names, const std::vector<double>& values) {
    ++rows_;
    for (Series& column : columns_) column.values.push_back(NAN);
    for (std::size_t i = 0; i < names.size(); ++i) {
        auto column = std::ranges::find(columns_, names[i], &Series::name);
        if (column == columns_.end()) column = columns_.insert(column, {names[i], std::vector<double>(rows_, NAN)});
        column->values.back() = values[i];
    }
}

std::vector<Series> StepLog::take() {
    rows_ = 0;
    return std::exchange(columns_, {});
}

Session::Session(State start, Backend backend) : start_(std::move(start)), world(world_at(start_, backend)) {
    watchdog.restore(start_);
    watchdog.observe(world);
}

Session::Session(const Recording& recording, Backend backend) : Session(recording.start, backend) {
    replay_.emplace(recording);
    if (replay_->finished(world)) replay_->apply_due(world);
}

Session::Session(const Session& other)
    : start_(other.start_),
      before_copy_(other.commands()),
      replay_(other.replay_),
      world(other.world.save(), other.world.backend()),
      watchdog(other.watchdog) {}

std::int64_t Session::advance(double until, std::int64_t most_steps) {
    const auto deadline = std::chrono::steady_clock::now() + longest_silence;
    std::int64_t taken = 0;
    while (taken < most_steps && !has_reached(world.clock(), until) && std::chrono::steady_clock::now() < deadline) {
        if (replay_) replay_->apply_due(world);
        world.step();
        watchdog.observe(world);
        ++taken;
        stats.add_row(stats_columns(), stats_row(world));
        log_probes();
        if (replay_ && replay_->finished(world)) replay_->apply_due(world);
    }
    return taken;
}

void Session::log_probes() {
    // The time goes last, so that it wins over a probe of that name.
    std::vector<std::string> names = world.probe_columns();
    std::vector<double> values = world.read_probes();
    names.emplace_back("time");
    values.push_back(world.time());
    probes.add_row(names, values);
}

double Session::end_time() const {
    return replay_ ? replay_->recording().end_time : world.scene().simulation.duration;
}

std::vector<AppliedCommand> Session::commands() const {
    std::vector<AppliedCommand> all = before_copy_;
    all.insert(all.end(), world.history().begin(), world.history().end());
    return all;
}

Recording Session::recording() const {
    Recording recording{.start = start_};
    recording.end_at(world);
    recording.commands = commands();
    return recording;
}

Scene Session::edited_scene() const {
    Scene scene = start_.scene;
    for (const AppliedCommand& applied : commands()) {
        if (!changes_only_the_state(applied.command)) apply_command(scene, applied.command);
    }
    return scene;
}

}  // namespace wavetank::python
