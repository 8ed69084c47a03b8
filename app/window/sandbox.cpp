// Opening and running.
#include "app/window/sandbox.hpp"

#include <algorithm>

#include "app/cli/totals.hpp"
#include "app/compare/split.hpp"
#include "sim/core/error.hpp"

namespace wavetank {

Sandbox::Sandbox(Launch launch, const std::string& name, const std::string& path, Messages& messages)
    : messages_(messages),
      backend_(launch.world.backend()),
      document_(launch.world.scene(), name, path),
      time_(launch.world.clock()),
      replayer_(std::move(launch.replay)) {
    State start = launch.world.steps() > 0 ? launch.world.save() : State{launch.world.scene(), {}};
    lanes_.emplace_back(std::move(launch.world), std::move(start));
    messages.notes(launch.notes);
    remember();
}

std::vector<std::string> Sandbox::labels() const {
    std::vector<const Scene*> scenes;
    scenes.reserve(lanes_.size());
    for (const Lane& lane : lanes_) scenes.push_back(&lane.world.scene());
    return view_labels(scenes);
}

std::vector<PlotSource> Sandbox::plot_sources() const {
    std::vector<PlotSource> sources;
    for (std::string& label : labels()) {
        const Lane& lane = lanes_[sources.size()];
        sources.push_back({&lane.world, &lane.trace, std::move(label)});
    }
    return sources;
}

void Sandbox::open(Opening opening) {
    std::vector<State> starts{opening.start};
    load(std::move(starts), [this, opened = std::move(opening)] {
        document_ = Document(opened.start.scene, opened.name, opened.path);
        if (opened.replay) replayer_.emplace(*opened.replay);
        particle_steps_ = step_seconds_ = 0;
        messages_.dismiss();
        ++openings_;
    });
}

void Sandbox::restart(const Scene& design, std::function<void()> done) {
    std::vector<State> starts;
    for (const Lane& lane : lanes_) {
        Scene scene = design;
        if (comparing()) {
            for (const SetParameter& setting : per_view_settings(lane.wanted())) set_parameter(scene, setting);
        }
        starts.push_back({std::move(scene), {}});
    }
    load(std::move(starts), std::move(done));
}

void Sandbox::load(std::vector<State> starts, std::function<void()> done) {
    finish_loading();
    // The device is driven from one thread only.
    const std::launch policy = backend_ == Backend::cpu ? std::launch::async : std::launch::deferred;
    load_.done = std::move(done);
    load_.lanes = std::async(policy, [states = std::move(starts), backend = backend_] {
        std::vector<Lane> lanes;
        lanes.reserve(states.size());
        for (const State& state : states) lanes.emplace_back(state, backend);
        return lanes;
    });
    // Most are built before a progress sign could be read.
    if (load_.lanes.wait_for(std::chrono::milliseconds(120)) == std::future_status::ready) finish_loading();
}

void Sandbox::finish_loading() {
    if (!loading()) return;
    Load finished = std::exchange(load_, {});
    if (!messages_.attempt([&] { lanes_ = finished.lanes.get(); })) return;
    select_view(active_);
    needs_reset_ = false;
    release_.clear();
    visited_.reset();
    replayer_.reset();
    replayed_commands_ = 0;
    camera_track_ = {};
    timeline_.clear();
    time_ = clock();
    ++changes_;
    ++jumps_;
    finished.done();
    remember();
}

void Sandbox::poll() {
    if (loading() && load_.lanes.wait_for(std::chrono::seconds(0)) != std::future_status::timeout) finish_loading();
    for (Lane& lane : lanes_) {
        const std::size_t applied = lane.world.history().size();
        lane.world.poll();
        if (lane.world.history().size() != applied) ++changes_;
        messages_.notes(lane.world.take_notes());
    }
}

std::optional<float> Sandbox::preparation() const {
    std::optional<float> least;
    for (const Lane& lane : lanes_) {
        if (const std::optional<float> done = lane.world.preparation()) least = min(least.value_or(1), *done);
    }
    return least;
}

double Sandbox::clock() const {
    double earliest = lanes_.front().world.clock();
    for (const Lane& lane : lanes_) earliest = std::min(earliest, lane.world.clock());
    return earliest;
}

void Sandbox::show(double time) {
    if (time != time_) ++changes_;
    time_ = time;
    for (Lane& lane : lanes_) lane.world.show_at(time);
}

// Only the lane that is furthest behind ever steps, so the earliest clock lies within the last step of every lane.
void Sandbox::advance(double target, double deadline, Observer& observer) {
    // Views of a comparison wait for each other, so that they go on from the same state.
    if (loading() || (comparing() && preparation())) return;
    leave_past();
    for (bool first = true;; first = false) {
        const double due = observer.next_time();
        const bool observes = has_reached(std::min(clock(), target), due);
        if (!observes && has_reached(clock(), target)) break;
        if (!first && wall_time() > deadline) {
            // A frame that is still due must not be passed.
            if (observes) return;
            break;
        }
        if (observes) {
            show(std::min(due, clock()));
            observer.observe();
        } else if (!step_laggard(observer)) {
            break;
        }
    }
    show(std::min(clock(), target));
}

void Sandbox::step_once(Observer& observer) {
    paused = true;
    if (loading() || (comparing() && preparation())) return;
    constexpr double never = std::numeric_limits<double>::infinity();
    advance(clock(), never, observer);
    const double from = clock();
    while (clock() == from) {
        if (!step_laggard(observer)) break;
    }
    advance(clock(), never, observer);
}

/// Returns false, and pauses, if the run cannot go on.
bool Sandbox::step_laggard(Observer& observer) {
    const auto earlier = [](const Lane& a, const Lane& b) { return a.world.clock() < b.world.clock(); };
    Lane& lane = *std::min_element(lanes_.begin(), lanes_.end(), earlier);
    try {
        if (replayer_) replayer_->apply_due(lane.world);
        if (replayer_ && replayer_->finished(lane.world)) {
            messages_.note(replayer_->matches_end(lane.world)
                               ? "The replay is exact."
                               : "The replay followed the recording by time: settings, back end or build differ.");
            end_replay();
            paused = true;
            return false;
        }
        lane.world.step();
        lane.trace.add(lane.world);
        particle_steps_ += lane.world.particle_count();
        step_seconds_ += lane.world.stats().step_ms / 1000;
        if (&lane == &lanes_[active_]) observer.stepped(lane.world);
        if (timeline_.is_due(clock())) remember();
        return true;
    } catch (const DivergedError& error) {
        const std::string view = comparing() ? labels()[&lane - lanes_.data()] + ": " : "";
        messages_.fail("Paused: " + view + error.what() + ". You can also drag the timeline back.");
    } catch (const InputError& error) {
        end_replay();
        messages_.fail(error.what());
    } catch (const std::exception& error) {
        messages_.fail(std::string("Paused: ") + error.what());
        if (backend_ == Backend::cuda) messages_.attempt([&] { fall_back_to_cpu(error.what()); });
    }
    paused = true;
    return false;
}

/// After an error the device may hold nothing usable, but the timeline is in host memory.
void Sandbox::fall_back_to_cpu(const std::string& cause) {
    backend_ = Backend::cpu;
    std::vector<State> starts;
    for (const Lane::Moment& moment : timeline_[timeline_.size() - 1].lanes) starts.push_back(moment.state);
    load(std::move(starts), [this, cause] {
        particle_steps_ = step_seconds_ = 0;
        messages_.fail("CUDA failed (" + cause + "). The scene is paused a moment earlier, and goes on on the CPU.");
    });
    finish_loading();
}

std::optional<double> Sandbox::measured_speed() const {
    // In a small scene the cost of a step says little about the cost of a particle.
    if (step_seconds_ < 1 || world().particle_count() < 2000) return std::nullopt;
    return particle_steps_ / step_seconds_;
}

}  // namespace wavetank
