// Rewinding and replaying.
#include "app/window/sandbox.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

/// How a scene is looked at does not travel in time.
Commands look_changes(const Scene& from, const Scene& to) {
    Commands changes;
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

bool is_gesture(const Command& command) {
    const std::string emitter = std::string("emitter.") + mouse_emitter;
    if (const auto* change = std::get_if<SetParameter>(&command)) {
        return change->path.starts_with("hand.") || change->path.starts_with(emitter + ".");
    }
    if (const auto* remove = std::get_if<RemoveItem>(&command)) return remove->path == emitter;
    const Keys& keys = std::get<AddItem>(command).keys;
    return !keys.empty() && keys.front().second == Value(std::string(mouse_emitter));
}

}  // namespace

void Sandbox::remember() {
    Timeline::Moment moment{clock(), {}, document_.scene(), release_};
    if (replayer_) moment = {clock(), {}, replayed_design(), replay_release()};
    // The document is ahead of a world that still prepares, and such a moment would lose the edit.
    if (preparation() && timeline_.size() > 0) moment.design = timeline_[timeline_.size() - 1].design;
    for (Lane& lane : lanes_) moment.lanes.push_back(lane.moment());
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
    for (std::size_t i = 0; i < lanes_.size(); ++i) {
        const Commands look = look_changes(moment.lanes[i].state.scene, lanes_[i].world.scene());
        lanes_[i].visit(moment.lanes[i]);
        lanes_[i].send(look);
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
    document_.adopt("going back in time", std::move(design));
    release_ = moment.release;
    timeline_.forget_after(*visited_);
    visited_.reset();
    for (Lane& lane : lanes_) lane.forget_future();
    end_gesture();
}

void Sandbox::take_over() {
    leave_past();
    if (!replayer_) return;
    messages_.note("The replay ends here; the scene is yours again.");
    end_replay();
}

/// The scene that the replay has built so far.
const Scene& Sandbox::replayed_design() {
    if (replayed_commands_ == 0 && replayer_) replayed_ = replayer_->recording().start.scene;
    const std::vector<AppliedCommand>& history = world().history();
    for (; replayed_commands_ < history.size(); ++replayed_commands_) {
        const Command& command = history[replayed_commands_].command;
        if (!is_gesture(command)) messages_.attempt([&] { apply_command(replayed_, command); });
    }
    return replayed_;
}

/// What makes the recorded mouse let go.
Commands Sandbox::replay_release() const {
    if (!replayer_ || replayer_->finished(world())) return {};
    const HandDef& own = replayer_->recording().start.scene.hand;
    Commands release{SetParameter{"hand.holds", std::string()}, SetParameter{"hand.power", own.power},
                     SetParameter{"hand.stirs", own.stirs}};
    for (const EmitterDef& emitter : world().scene().emitters) {
        if (emitter.name == mouse_emitter) release.emplace_back(RemoveItem{"emitter." + emitter.name});
    }
    return release;
}

void Sandbox::end_replay() {
    if (!replayer_) return;
    const Commands release = replay_release();
    document_.adopt("replay", replayed_design());
    replayer_.reset();
    perform(release);
}

void Sandbox::note_camera(const CameraSample& sample) {
    if (!visited_) camera_track_.note_camera(sample);
}

Recording Sandbox::recording() const {
    Recording result = lanes_[active_].recording();
    result.camera = camera_track_.camera;
    return result;
}

void Sandbox::replay() {
    finish_loading();
    end_gesture();
    Recording performance = replayer_ ? replayer_->recording() : recording();
    std::vector<State> starts{performance.start};
    load(std::move(starts), [this, played = std::move(performance)] {
        replayer_.emplace(played);
        paused = false;
    });
}

}  // namespace wavetank
