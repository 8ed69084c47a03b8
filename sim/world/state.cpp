// Saving, restoring and hashing.
#include <xxhash.h>

#include "sim/world/format1.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

float spacing_of(const State& state) {
    auto spacing = static_cast<float>(state.scene.simulation.spacing);
    Archive::reading(state.chunks).value("world.spacing", spacing);
    if (!(spacing > 0 && std::isfinite(spacing))) Archive::reject("world.spacing");
    return spacing;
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
    const std::optional<Chunks> migrated = migrate_format1(state.chunks);
    Archive archive = Archive::reading(migrated ? *migrated : state.chunks);
    world.scene = state.scene;
    archive.value("world.clock", world.clock);
    world.follow_scene();
    world.archive(archive);
    check_particles(world);
    world.survey();
    // These choose the next step. The run summed them before it sorted its particles, and so rounded otherwise.
    FlowSums saved = world.census.sums;
    archive.value("world.census_sums", saved);
    for (float FlowSums::*sum : {&FlowSums::pressure_per_density, &FlowSums::speed_to_the_eighth}) {
        constexpr float rounding = 1e-3F;
        float& own = world.census.sums.*sum;
        if (std::abs(saved.*sum - own) <= rounding * std::abs(own)) own = saved.*sum;
    }
}

}  // namespace

void WorldParts::archive(Archive& archive) {
    archive.value("world.spacing", particles.spacing);
    archive.value("world.clock", clock);
    archive.value("world.up", ledger.up);
    if (ledger.up != up_against(-ledger.up)) Archive::reject("world.up");
    archive.list("world.earlier_poses", earlier_poses);
    Tally totals = tally.get(0);
    archive.value("world.counts", totals.counts);
    particles.archive(archive);
    substances.archive(archive);
    plumbing.archive(archive);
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
    : parts_(std::make_unique<WorldParts>(state.scene, spacing_of(state), backend)) {
    load_state(*parts_, state);
}

State World::save() const {
    State state{parts_->scene, {}};
    Archive archive = Archive::writing(state.chunks);
    parts_->archive(archive);
    const auto now =
        std::find_if(history().rbegin(), history().rend(), [&](const AppliedCommand& c) { return c.step < steps(); });
    archive.value("world.census_sums", parts_->census.sums);
    auto at_this_step = static_cast<std::uint64_t>(now - history().rbegin());
    archive.value("history.at_this_step", at_this_step);
    return state;
}

void World::restore(const State& state) {
    parts_->preparation.cancel();
    std::vector<AppliedCommand> history = std::move(parts_->history);
    if (spacing_of(state) == spacing()) {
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
    Chunks chunks = save().chunks;
    // Which moment of the last step is shown is no part of the run.
    Clock clock = parts_->clock;
    clock.shown = clock.now;
    Archive::writing(chunks).value("world.clock", clock);
    chunks.erase("history.at_this_step");
    chunks.erase("world.census_sums");
    chunks.erase("foam.flecks");
    std::erase_if(chunks, [](const auto& chunk) { return chunk.first.starts_with(Probes::chunk_prefix); });
    std::uint64_t hash = 0;
    for (const auto& [name, bytes] : chunks) hash = XXH3_64bits_withSeed(bytes.data(), bytes.size(), hash);
    return hash;
}

}  // namespace wavetank
