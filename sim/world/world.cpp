#include "sim/world/world.hpp"

#include "sim/boundary/walls.hpp"
#include "sim/scene/hand_command.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

const Scene& checked(const Scene& scene) {
    check_scene(scene);
    return scene;
}

/// Whether a change can make the boundary method precompute.
bool changes_walls(const Scene& before, const Scene& after) {
    const auto same_wall = [](const BodyDef& a, const BodyDef& b) {
        return a.shape == b.shape && a.container == b.container;
    };
    return boundary_setup(before, {}, 1) != boundary_setup(after, {}, 1) ||
           !std::equal(before.bodies.begin(), before.bodies.end(), after.bodies.begin(), after.bodies.end(), same_wall);
}

}  // namespace

World::World(const Scene& scene, Backend backend)
    : parts_(std::make_unique<WorldParts>(scene, space_of(checked(scene)), backend)) {
    parts_->populate();
}

World::World(World&& other) noexcept = default;
World& World::operator=(World&& other) noexcept = default;
World::~World() = default;

void World::step() {
    poll();
    parts_->step();
    parts_->probes.remember(*this);
}

void World::advance_to(double time) {
    while (clock() < time) step();
    show_at(time);
}

void World::show_at(double time) {
    Clock& clock = parts_->clock;
    clock.shown = std::clamp(time, clock.now - clock.dt, clock.now);
}

void World::apply(const Command& command) {
    parts_->apply(command);
    parts_->history.push_back({steps(), clock(), command});
}

void World::apply_when_ready(const Command& command) {
    if (moves_only_the_hand(command)) return apply(command);
    const Scene* to_come = parts_->preparation.scene_to_come();
    apply_when_ready(CheckedCommand(to_come != nullptr ? *to_come : scene(), command));
}

void World::apply_when_ready(const CheckedCommand& checked) {
    Preparation& preparation = parts_->preparation;
    if (moves_only_the_hand(checked.command())) return apply(checked.command());
    // Other commands keep their order, since they may depend on those that wait.
    if (preparation.scene_to_come() != nullptr || changes_walls(scene(), checked.after())) {
        return preparation.add(checked.command(), checked.after(), parts_->space);
    }
    parts_->become(checked.after());
    parts_->history.push_back({steps(), clock(), checked.command()});
}

void World::poll() {
    for (const Command& command : parts_->preparation.take_ready()) {
        try {
            apply(command);
        } catch (const InputError& error) {
            parts_->notes.emplace_back(error.what());
        }
    }
}

std::vector<std::string> World::take_notes() {
    std::vector<std::string> notes = parts_->rigid.take_notes();
    notes.insert(notes.end(), parts_->notes.begin(), parts_->notes.end());
    parts_->notes.clear();
    return notes;
}

double World::time() const {
    return parts_->clock.shown;
}
double World::clock() const {
    return parts_->clock.now;
}
std::int64_t World::steps() const {
    return parts_->clock.steps;
}
std::optional<float> World::preparation() const {
    return parts_->preparation.progress();
}
const std::vector<AppliedCommand>& World::history() const {
    return parts_->history;
}
const Scene& World::scene() const {
    return parts_->given;
}
Backend World::backend() const {
    return parts_->backend();
}
float World::spacing() const {
    return parts_->particles.spacing;
}
int World::dimensions() const {
    return parts_->space.dimensions;
}
float World::plane() const {
    return parts_->space.plane;
}
const StepStats& World::stats() const {
    return parts_->stats;
}
const Timings& World::stage_timings() const {
    return parts_->timings;
}
std::vector<float> World::residuals() const {
    return parts_->solver->system.residuals(stats().iterations);
}
Index World::particle_count() const {
    return parts_->particles.size();
}
std::vector<std::string> World::probe_columns() const {
    return Probes::columns(scene());
}
std::vector<double> World::read_probes() const {
    return parts_->probes.read(*this);
}

}  // namespace wavetank
