// Opening and running.
#include "app/window/sandbox.hpp"

#include <algorithm>

#include "app/cli/totals.hpp"
#include "sim/core/error.hpp"

namespace wavetank {
namespace {

Lane first_lane(World world) {
    State start = world.steps() > 0 ? world.save() : State{world.scene(), {}};
    return {std::move(world), {std::move(start)}};
}

}  // namespace

Sandbox::Sandbox(Launch launch, const std::string& name, const std::string& path, Messages& messages)
    : messages_(messages),
      backend_(launch.world.backend()),
      document_(launch.world.scene(), name, path),
      views_(first_lane(std::move(launch.world))),
      time_(views_.clock()) {
    views_.lanes().front().watchdog = std::move(launch.watchdog);
    if (launch.replay) playback_.emplace(launch.replay->recording());
    messages.notes(launch.notes);
    remember();
}

std::vector<std::string> Sandbox::warnings() const {
    std::vector<std::string> lines;
    for (std::size_t view = 0; view < lanes().size(); ++view) {
        const std::string prefix = comparing() ? std::string(1, static_cast<char>('A' + view)) + ": " : "";
        for (const std::string& line : lanes()[view].watchdog.warnings()) lines.push_back(prefix + line);
    }
    return lines;
}

std::vector<Run> Sandbox::runs() const {
    std::vector<Run> result;
    for (std::string& label : labels()) {
        const Lane& lane = lanes()[result.size()];
        result.push_back({&lane.world.scene(), &lane.trace, time_, std::move(label), &lane.world});
    }
    return result;
}

void Sandbox::open(Opening opening) {
    std::vector<Lane::Start> starts{{opening.start}};
    load(std::move(starts), [this, opened = std::move(opening)] {
        document_ = Document(opened.start.scene, opened.name, opened.path);
        if (opened.unsaved) document_.mark_unsaved();
        if (opened.replay) playback_.emplace(*opened.replay);
        meter_ = {};
        earlier_ = {};
        messages_.dismiss();
        ++openings_;
    });
}

void Sandbox::reset() {
    finish_loading();
    restart({document_.scene()}, [] {});
}

void Sandbox::restart(const Document::Version& version, std::function<void()> done) {
    earlier_.add(document_.scene(), lanes().front(), needs_reset_);
    load(views_.starts(version), std::move(done));
}

void Sandbox::load(std::vector<Lane::Start> starts, std::function<void()> done) {
    finish_loading();
    loader_.start(std::move(starts), backend_, std::move(done));
    // Most are built before a progress sign could be read.
    if (loader_.finishes_in(std::chrono::milliseconds(120))) finish_loading();
}

void Sandbox::finish_loading() {
    if (!loading()) return;
    const std::function<void()> done = loader_.take_done();
    if (!messages_.attempt([&] { views_.replace(loader_.take()); })) return;
    needs_reset_ = false;
    release_.clear();
    visited_.reset();
    playback_.reset();
    camera_track_ = {};
    timeline_.clear();
    time_ = views_.clock();
    ++changes_;
    ++jumps_;
    done();
    remember();
}

void Sandbox::poll() {
    if (loader_.is_due()) finish_loading();
    for (Lane& lane : views_.lanes()) {
        const std::size_t applied = lane.world.history().size();
        lane.world.poll();
        if (lane.world.history().size() != applied) ++changes_;
        messages_.notes(lane.world.take_notes());
        messages_.notes(lane.watchdog.take_new());
    }
}

void Sandbox::show(double time) {
    if (time != time_) ++changes_;
    time_ = time;
    for (Lane& lane : views_.lanes()) lane.world.show_at(time);
}

void Sandbox::advance(double target, double deadline, Observer& observer) {
    // Views of a comparison wait for each other, so that they go on from the same state.
    if (loading() || (comparing() && preparation())) return;
    leave_past();
    for (bool first = true;; first = false) {
        const double due = observer.next_time();
        const bool observes = has_reached(std::min(views_.clock(), target), due);
        if (!observes && has_reached(views_.clock(), target)) break;
        if (!first && wall_time() > deadline) {
            // A frame that is still due must not be passed.
            if (observes) return;
            break;
        }
        if (observes) {
            show(std::min(due, views_.clock()));
            observer.observe();
        } else if (!step_laggard(observer)) {
            break;
        }
    }
    show(std::min(views_.clock(), target));
}

void Sandbox::step_once(Observer& observer) {
    paused = true;
    if (loading() || (comparing() && preparation())) return;
    constexpr double never = std::numeric_limits<double>::infinity();
    advance(views_.clock(), never, observer);
    const double from = views_.clock();
    while (views_.clock() == from) {
        if (!step_laggard(observer)) break;
    }
    advance(views_.clock(), never, observer);
}

/// Returns false, and pauses, if the run cannot go on.
bool Sandbox::step_laggard(Observer& observer) {
    Lane& lane = views_.laggard();
    try {
        if (playback_ && !playback_->feed(lane.world, messages_)) {
            end_replay();
            paused = true;
            return false;
        }
        // Not earlier, since a scene that is still being built has no fluid yet.
        if (lane.trace.times().empty()) lane.watchdog.observe(lane.world);
        lane.world.step();
        lane.trace.add(lane.world);
        lane.watchdog.observe(lane.world);
        meter_.add(lane.world);
        if (&lane == &lanes()[active()]) observer.stepped(lane.world);
        if (timeline_.is_due(views_.clock())) remember();
        return true;
    } catch (const DivergedError& error) {
        const std::string view = comparing() ? labels()[&lane - lanes().data()] + ": " : "";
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
    std::vector<Lane::Start> starts;
    for (const Lane::Moment& moment : timeline_[timeline_.size() - 1].lanes) {
        const int id = lanes()[starts.size()].id;
        starts.push_back({{with_settings(moment.state->scene, moment.own), moment.state->chunks}, id, moment.own});
    }
    load(std::move(starts), [this, cause] {
        meter_ = {};
        messages_.fail("CUDA failed (" + cause + "). The scene is paused a moment earlier, and goes on on the CPU.");
    });
    finish_loading();
}

}  // namespace wavetank
