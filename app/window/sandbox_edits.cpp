// Changing the scene and the run.
#include <algorithm>
#include <thread>

#include "app/compare/split.hpp"
#include "app/window/sandbox.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

bool sets_per_view(const Command& command) {
    const auto* change = std::get_if<SetParameter>(&command);
    return change != nullptr && is_per_view(change->path);
}

bool changes_only_the_look(const Command& command) {
    const auto* change = std::get_if<SetParameter>(&command);
    return change != nullptr && (change->path.starts_with("render.") || change->path.starts_with("camera."));
}

/// Particles cannot be called back once they are made.
bool removes_particles(const Command& command) {
    const auto* remove = std::get_if<RemoveItem>(&command);
    return remove != nullptr && (remove->path.starts_with("fluid.") || remove->path.starts_with("solid.") ||
                                 remove->path.starts_with("cloth."));
}

bool describes_the_start(const Scene& scene, const Command& command) {
    const auto* change = std::get_if<SetParameter>(&command);
    if (change == nullptr) return false;
    const Item item = item_of_parameter(scene, change->path);
    const Parameters parameters = item.parameters(scene);
    return std::any_of(parameters.begin(), parameters.end(), [&](const Parameter& parameter) {
        return parameter.restarts && item.path(scene, parameter.key) == change->path;
    });
}

}  // namespace

void Sandbox::edit(Edit edit) {
    finish_loading();
    if (!std::all_of(edit.commands.begin(), edit.commands.end(), changes_only_the_look)) take_over();
    if (comparing()) {
        Commands own;
        std::copy_if(edit.commands.begin(), edit.commands.end(), std::back_inserter(own), sets_per_view);
        std::erase_if(edit.commands, sets_per_view);
        send(own);
    }
    Document::Step step = document_.plan(edit);
    hold_shapes(step.after.scene);
    step.restart = step.restart || std::any_of(edit.commands.begin(), edit.commands.end(), removes_particles);
    travel(step.after, step.restart, [this, step] { document_.commit(step); });
}

void Sandbox::undo() {
    finish_loading();
    take_over();
    const Document::Step* step = document_.next_undo();
    if (step == nullptr) return;
    messages_.note("Undo: " + step->label);
    travel(step->before, step->restart, [this] { document_.undo(); });
}

void Sandbox::redo() {
    finish_loading();
    take_over();
    const Document::Step* step = document_.next_redo();
    if (step == nullptr) return;
    messages_.note("Redo: " + step->label);
    travel(step->after, step->restart, [this] { document_.redo(); });
}

/// Brings the worlds to another version of the document, and calls `done` if that succeeds.
void Sandbox::travel(const Document::Version& to, bool restarts, const std::function<void()>& done) {
    const auto any = [&](const auto& test) { return std::any_of(to.commands.begin(), to.commands.end(), test); };
    const bool waits = any([&](const Command& command) {
        try {
            return describes_the_start(to.scene, command);
        } catch (const InputError&) {
            return false;  // the path is that of an item before it was renamed
        }
    });
    // Before the first step a restart loses nothing.
    if (restarts || any(removes_particles) || (waits && world().steps() == 0)) return restart(to.scene, done);
    send(to.commands);
    needs_reset_ = needs_reset_ || waits;
    done();
}

/// A shape that cannot be built is refused now, not later in the background when the document already has it.
void Sandbox::hold_shapes(const Scene& scene) {
    std::vector<std::shared_ptr<const Shape>> shapes;
    const auto hold = [&](const auto& items, const auto& known, const std::string& section) {
        for (const auto& item : items) {
            if (std::any_of(known.begin(), known.end(), [&](const auto& old) { return old.shape == item.shape; }))
                continue;
            shapes.push_back(
                build_checked_shape(item.shape, scene, world().spacing(), section + " \"" + item.name + "\""));
        }
    };
    hold(scene.bodies, document_.scene().bodies, "body");
    hold(scene.solids, document_.scene().solids, "solid");
    if (!shapes.empty()) shapes_ = std::move(shapes);
}

void Sandbox::send(const Commands& commands) {
    Commands shared = commands;
    std::erase_if(shared, sets_per_view);
    const auto for_lane = [&](std::size_t lane) -> const Commands& { return lane == active_ ? commands : shared; };
    for (std::size_t lane = 0; comparing() && lane < lanes_.size(); ++lane) lanes_[lane].check(for_lane(lane));
    ++changes_;
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) lanes_[lane].send(for_lane(lane));
}

void Sandbox::perform(const Commands& commands) {
    if (loading()) return;
    take_over();
    for (const Command& command : commands) {
        const auto* change = std::get_if<SetParameter>(&command);
        for (Lane& lane : lanes_) {
            if (change != nullptr && get_parameter(lane.world.scene(), change->path) == change->value) continue;
            lane.world.apply(command);
            ++changes_;
        }
    }
}

void Sandbox::begin_gesture(const Commands& commands, Commands release) {
    if (loading()) return;
    take_over();
    end_gesture();
    perform(commands);
    release_ = std::move(release);
}

void Sandbox::end_gesture() {
    if (in_gesture()) perform(std::exchange(release_, {}));
}

void Sandbox::add_view(const Commands& settings) {
    finish_loading();
    if (lanes_.size() >= most_views) return;
    take_over();
    // What still waits would reach the old views only.
    while (preparation()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        poll();
    }
    Lane lane(world().save(), backend_);
    lane.trace = lanes_[active_].trace;
    lane.send(settings);
    lanes_.push_back(std::move(lane));
    show(time_);
    timeline_.clear();
    ++changes_;
}

void Sandbox::remove_view(std::size_t view) {
    finish_loading();
    if (!comparing() || view >= lanes_.size()) return;
    take_over();
    lanes_.erase(lanes_.begin() + static_cast<std::ptrdiff_t>(view));
    select_view(active_ > view ? active_ - 1 : active_);
    timeline_.clear();
    ++changes_;
    if (comparing()) return;
    const std::vector<SetParameter> settings = per_view_settings(scene());
    document_.commit(
        document_.plan({.label = "method", .commands = {settings.begin(), settings.end()}, .casual = true}));
}

}  // namespace wavetank
