// Changing the scene and the run.
#include <algorithm>

#include "app/window/overruling.hpp"
#include "app/window/sandbox.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

bool changes_only_the_look(const Command& command) {
    if (const auto* add = std::get_if<AddItem>(&command)) return add->section.starts_with("film.");
    if (const auto* remove = std::get_if<RemoveItem>(&command)) return remove->path.starts_with("film.");
    const std::string& path = std::get<SetParameter>(command).path;
    return path.starts_with("render.") || path.starts_with("camera.") || path.starts_with("flat.") ||
           path.starts_with("film.");
}

/// Particles cannot be called back once they are made.
bool removes_particles(const Command& command) {
    const auto* remove = std::get_if<RemoveItem>(&command);
    return remove != nullptr && (remove->path.starts_with("fluid.") || remove->path.starts_with("solid.") ||
                                 remove->path.starts_with("cloth."));
}

}  // namespace

bool describes_the_start(const Scene& scene, const Command& command) {
    const auto* change = std::get_if<SetParameter>(&command);
    try {
        return change != nullptr && find_parameter(const_cast<Scene&>(scene), change->path).restarts;
    } catch (const InputError&) {
        return false;  // the path is that of an item before it was renamed
    }
}

void Sandbox::edit(Edit edit) {
    finish_loading();
    if (!std::ranges::all_of(edit.commands, changes_only_the_look)) take_over();
    const std::optional<Layout> layout = edit.layout ? std::optional(views_.layout()) : std::nullopt;
    if (edit.layout) keep_only(0);
    OwnByView own = views_.divide(edit.commands);
    const bool overrules = overrule_events(edit, document_.scene(), views_.clock());
    Plan plan;
    Document::Step step = document_.propose(edit, plan);
    step.view = lanes()[active()].id;
    step.before.own = views_.own();
    step.after.own = std::move(own);
    step.before.layout = layout;
    step.after.layout = edit.layout;
    hold_shapes(with_settings(step.after.scene, active() > 0 ? step.after.own.at(step.view) : OwnSettings()));
    step.restart = step.restart || std::ranges::any_of(edit.commands, removes_particles);
    travel(step.after, step.restart, plan, [this, step] { document_.commit(step); });
    if (overrules) messages_.note("Your value stands: the scene's timed events now leave it alone.");
}

void Sandbox::undo() {
    finish_loading();
    take_over();
    const Document::Step* step = document_.next_undo();
    if (step == nullptr) return;
    messages_.note("Undo: " + step->label);
    travel(Document::Version(step->before), step->restart, {}, [this] { document_.undo(); });
}

void Sandbox::redo() {
    finish_loading();
    take_over();
    const Document::Step* step = document_.next_redo();
    if (step == nullptr) return;
    messages_.note("Redo: " + step->label);
    travel(Document::Version(step->after), step->restart, {}, [this] { document_.redo(); });
}

/// Brings the worlds to another version of the document, and calls `done` if that succeeds.
void Sandbox::travel(const Document::Version& to, bool restarts, const Plan& known, const std::function<void()>& done) {
    if (to.layout) keep_only(0);
    bool waits = false;
    for (const Lane& lane : lanes()) {
        for (const Command& command : views_.commands_for(lane, to)) {
            waits = waits || describes_the_start(to.scene, command);
            restarts = restarts || removes_particles(command);
        }
    }
    // Before the first step a restart loses nothing.
    if (restarts || (waits && world().steps() == 0)) return restart(to, done);
    views_.follow(to, known);
    ++changes_;
    needs_reset_ = needs_reset_ || waits;
    done();
    if (to.layout) add_views(*to.layout);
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

void Sandbox::perform(const Commands& commands) {
    if (loading()) return;
    take_over();
    for (const Command& command : commands) {
        const auto* change = std::get_if<SetParameter>(&command);
        for (Lane& lane : views_.lanes()) {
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

}  // namespace wavetank
