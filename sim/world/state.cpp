// Saving, restoring and hashing.
#include <xxhash.h>

#include "sim/compute/records.hpp"
#include "sim/world/fitted_scene.hpp"
#include "sim/world/format1.hpp"
#include "sim/world/format1_records.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

void archive_clock(Archive& archive, Clock& clock) {
    archive_record(archive, "world.clock", clock, [](Members& members, const Clock& own) {
        members.add("now", own.now);
        members.add("shown", own.shown);
        members.add("dt", own.dt);
        members.add("steps", own.steps);
        members.add("events_done", own.events_done);
        members.add("first_particles", own.first_particles);
    });
}

void archive_sums(Archive& archive, FlowSums& sums) {
    archive_record(archive, "world.census_sums", sums, [](Members& members, const FlowSums& own) {
        members.add("kinetic_energy", own.kinetic_energy);
        members.add("potential_energy", own.potential_energy);
        members.add("pressure_per_density", own.pressure_per_density);
        members.add("speed_to_the_eighth", own.speed_to_the_eighth);
    });
}

void count_members(Members& members, const AdvectCounts& counts) {
    members.add("leaked", counts.leaked);
    members.add("guarded", counts.guarded);
}

void pose_members(Members& members, const Pose& pose) {
    members.add("x_axis", pose.rotation.x);
    members.add("y_axis", pose.rotation.y);
    members.add("z_axis", pose.rotation.z);
    members.add("position", pose.position);
}

/// Foam, probes, the moment shown and the commands' bookkeeping do not act on the run. The sums follow from the
/// particles.
bool is_hashed(const std::string& chunk) {
    return !chunk.starts_with("foam.") && !chunk.starts_with(Probes::chunk_prefix) &&
           !chunk.starts_with("world.census_sums.") && chunk != "world.clock.shown" && chunk != "history.at_this_step";
}

/// A run in plain 3D saves only its spacing.
void archive_space(Archive& archive, Space& space) {
    archive.value("world.spacing", space.spacing);
    if (!archive.is_reading() && space == Space{.spacing = space.spacing}) return;
    archive_record(archive, "world.space", space, [](Members& members, const Space& own) {
        members.add("dimensions", own.dimensions);
        members.add("plane", own.plane);
        members.add("period", own.period);
    });
}

Space space_of(const State& state) {
    Space space{.spacing = static_cast<float>(state.scene.simulation.spacing)};
    Archive archive = Archive::reading(state.chunks);
    archive_space(archive, space);
    if (!(space.spacing > 0 && std::isfinite(space.spacing))) Archive::reject("world.spacing");
    const bool known = space.dimensions == 2 || space.dimensions == 3;
    if (!known || !is_finite(space.period + splat(space.plane)) || min3(space.period) < 0)
        Archive::reject("world.space");
    return space;
}

/// Kernels index with these, so a state from a file must not be trusted with them.
void check_particles(const WorldParts& world) {
    for (const Matter& matter : world.particles.now.matter.to_host()) {
        if (matter.substance >= world.substances.rows().size() || !(matter.rest_density > 0))
            Archive::reject("particles.matter");
    }
    if (!std::ranges::all_of(world.particles.now.position.to_host(), [](Vec4 position) { return is_finite(position); }))
        Archive::reject("particle.position");
    if (!std::ranges::all_of(world.particles.now.volume.to_host(), [](float volume) { return volume > 0; }))
        Archive::reject("particle.volume");
}

void load_state(WorldParts& world, const State& state) {
    std::optional<Chunks> migrated = migrate_format1(state.chunks);
    if (auto named = migrate_format1_records(migrated ? *migrated : state.chunks)) migrated = std::move(named);
    Archive archive = Archive::reading(migrated ? *migrated : state.chunks);
    world.scene = fitted(state.scene, world.space);
    world.given = state.scene;
    archive_clock(archive, world.clock);
    world.follow_scene();
    world.archive(archive);
    check_particles(world);
    world.survey();
    // These choose the next step. The run summed them before it sorted its particles, and so rounded otherwise.
    FlowSums saved = world.census.sums;
    archive_sums(archive, saved);
    for (float FlowSums::*sum : {&FlowSums::pressure_per_density, &FlowSums::speed_to_the_eighth}) {
        constexpr float rounding = 1e-3F;
        float& own = world.census.sums.*sum;
        if (std::abs(saved.*sum - own) <= rounding * std::abs(own)) own = saved.*sum;
    }
}

}  // namespace

void WorldParts::archive(Archive& archive) {
    archive_space(archive, space);
    archive_clock(archive, clock);
    archive.value("world.up", ledger.up);
    if (ledger.up != up_against(-ledger.up)) Archive::reject("world.up");
    archive_records(archive, "world.earlier_poses", earlier_poses, pose_members);
    Tally totals = tally.get(0);
    archive_record(archive, "world.counts", totals.counts, count_members);
    particles.archive(archive);
    substances.archive(archive);
    if (archive.is_reading()) follow_flume();
    plumbing.archive(archive);
    wavemakers.archive(archive, scene, rigid);
    foam.archive(archive);
    solids.archive(archive, scene, particles);
    rigid.archive(archive);
    probes.archive(archive, scene);
    if (archive.is_reading()) {
        if (earlier_poses.size() != scene.bodies.size()) earlier_poses.clear();
        tally.set(0, totals);
        substances.update(scene, particles);
        walls.update(scene, rigid.shapes(), rigid.states());
        stats = {clock.dt};
    }
    walls.archive(archive);
    coupling.archive(archive, walls.body_count());
}

World::World(const State& state, Backend backend)
    : parts_(std::make_unique<WorldParts>(state.scene, space_of(state), backend)) {
    load_state(*parts_, state);
}

State World::save() const {
    State state{parts_->given, {}};
    Archive archive = Archive::writing(state.chunks);
    parts_->archive(archive);
    const auto now =
        std::find_if(history().rbegin(), history().rend(), [&](const AppliedCommand& c) { return c.step < steps(); });
    archive_sums(archive, parts_->census.sums);
    auto at_this_step = static_cast<std::uint64_t>(now - history().rbegin());
    archive.value("history.at_this_step", at_this_step);
    return state;
}

void World::restore(const State& state) {
    parts_->preparation.cancel();
    std::vector<AppliedCommand> history = std::move(parts_->history);
    if (space_of(state) == parts_->space) {
        load_state(*parts_, state);
    } else {
        *this = World(state, backend());
    }
    // Of the commands at the state's own step, some came before it was saved.
    std::uint64_t before_state = 0;
    Archive::reading(state.chunks).value("history.at_this_step", before_state);
    const auto first =
        std::find_if(history.begin(), history.end(), [&](const AppliedCommand& c) { return c.step >= steps(); });
    auto kept = first;
    while (kept != history.end() && kept->step == steps() && static_cast<std::uint64_t>(kept - first) < before_state)
        ++kept;
    history.erase(kept, history.end());
    parts_->history = std::move(history);
}

std::uint64_t World::state_hash() const {
    std::uint64_t hash = 0;
    const State state = save();
    for (const auto& [name, bytes] : state.chunks) {
        if (is_hashed(name)) hash = XXH3_64bits_withSeed(bytes.data(), bytes.size(), hash);
    }
    return hash;
}

}  // namespace wavetank
