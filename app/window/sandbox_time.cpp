// Rewinding and replaying.
#include <algorithm>

#include "app/window/film_edits.hpp"
#include "app/window/sandbox.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

/// How a scene is looked at does not travel in time.
Commands look_changes(const Scene& from, const Scene& to) {
    Commands changes = film_changes(from.film, to.film);
    for (const char* section : {"render", "camera"}) {
        const Item item{&section_named(section), 0};
        const Parameters had = item.parameters(from);
        const Parameters wanted = item.parameters(to);
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            if (had[i].get() != wanted[i].get())
                changes.emplace_back(SetParameter{item.path(to, wanted[i].key), wanted[i].get()});
        }
    }
    return changes;
}

}  // namespace

void Sandbox::remember() {
    Timeline::Moment moment{views_.clock(), {}, document_.scene(), release_};
    if (playback_) moment = {views_.clock(), {}, playback_->design(world(), messages_), playback_->release(world())};
    // The document is ahead of a world that still prepares, and such a moment would lose the edit.
    if (preparation() && timeline_.size() > 0) moment.design = timeline_[timeline_.size() - 1].design;
    for (Lane& lane : views_.lanes()) {
        moment.lanes.push_back(lane.moment());
        moment.lanes.back().inherited = lane.world.preparation().has_value();
    }
    timeline_.add(std::move(moment));
}

void Sandbox::rewind(double time) {
    finish_loading();
    paused = true;
    if (!visited_) {
        end_replay();
        end_gesture();
        remember();
    }
    const std::size_t index = timeline_.nearest(time);
    if (visited_ == index) return;
    const Timeline::Moment& moment = timeline_[index];
    for (std::size_t i = 0; i < lanes().size(); ++i) {
        Lane& lane = views_.lanes()[i];
        const Lane::Moment& past = moment.lanes[i];
        Commands commands = past.inherited ? commands_of(past.own, past.state->scene) : Commands();
        std::ranges::move(look_changes(past.state->scene, lane.world.scene()), std::back_inserter(commands));
        lane.visit(past);
        messages_.attempt([&] { lane.send(Plan(lane.wanted(), commands)); });
    }
    visited_ = index;
    show(moment.time);
    ++changes_;
    ++jumps_;
}

/// The moment visited becomes the present.
void Sandbox::leave_past() {
    if (!visited_) return;
    const Timeline::Moment& moment = timeline_[*visited_];
    Scene design = moment.design;
    design.render = document_.scene().render;
    design.camera = document_.scene().camera;
    design.film = document_.scene().film;
    document_.adopt("going back in time", std::move(design));
    release_ = moment.release;
    timeline_.forget_after(*visited_);
    visited_.reset();
    for (Lane& lane : views_.lanes()) lane.forget_future();
    end_gesture();
}

void Sandbox::take_over() {
    leave_past();
    if (!playback_) return;
    messages_.note("The replay ends here; the scene is yours again.");
    end_replay();
}

void Sandbox::end_replay() {
    if (!playback_) return;
    const Commands release = playback_->release(world());
    document_.adopt("replay", playback_->design(world(), messages_));
    playback_.reset();
    perform(release);
}

void Sandbox::note_camera(const CameraSample& sample) {
    if (!visited_) camera_track_.note_camera(sample);
}

Recording Sandbox::recording() const {
    Recording result = lanes()[active()].recording();
    result.camera = camera_track_.camera;
    return result;
}

void Sandbox::replay() {
    finish_loading();
    end_gesture();
    Recording performance = playback_ ? playback_->recording() : recording();
    std::vector<Lane::Start> starts{{performance.start}};
    load(std::move(starts), [this, played = std::move(performance)] {
        playback_.emplace(played);
        paused = false;
    });
}

}  // namespace wavetank
