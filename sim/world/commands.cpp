// Building a world from a scene, and keeping it in line as the scene changes.
#include <fmt/core.h>

#include "sim/boundary/advect_kernels.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/fluid/dye.hpp"
#include "sim/fluid/filling.hpp"
#include "sim/scene/hand_command.hpp"
#include "sim/world/carrying.hpp"
#include "sim/world/fitted_scene.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/state_commands.hpp"
#include "sim/world/world_kernels.hpp"

namespace wavetank {
namespace {

std::vector<NewParticle> fluid_for(WorldParts& world, const FluidDef& fluid) {
    std::vector<NewParticle> born =
        fill_fluid(fluid, world.scene, world.particles.spacing, world.rigid.shapes(), world.rigid.states(),
                   world.substances, world.particles.now.position.to_host());
    if (born.empty()) {
        world.notes.push_back(
            fmt::format("fluid \"{}\" has no particles: all of it lies inside bodies or other fluid", fluid.name));
    }
    return born;
}

bool follow_solids(WorldParts& world) {
    return world.solids.follow({world.scene, world.substances, world.rigid.shapes(), world.rigid.states(), world.notes},
                               world.particles);
}

void match_rest_density(WorldParts& world) {
    constexpr int rounds = 40;
    for (int round = 0; round < rounds; ++round) {
        for_each(world.backend(), world.particles.size(),
                 MatchRestDensity{.particles = world.particles.now.views(),
                                  .density = world.particles.density,
                                  .wall_density = world.walls.views().density});
        world.neighbours.find_pairs(world.particles.now.position, world.particles.now.volume, false,
                                    world.particles.density);
    }
    world.survey();
}

/// A body that appears or jumps takes the place of the fluid there. Returns whether any did.
bool clear_new_places(WorldParts& world, const Scene& before) {
    bool any = false;
    for (std::size_t b = 0; b < world.scene.bodies.size(); ++b) {
        const BodyDef& body = world.scene.bodies[b];
        const auto stayed = [&](const BodyDef& old) {
            return old.position == body.position && old.rotation == body.rotation && old.shape == body.shape &&
                   old.container == body.container;
        };
        if (std::any_of(before.bodies.begin(), before.bodies.end(), stayed)) continue;
        for_each(world.backend(), world.particles.size(),
                 ClearBody{.particles = world.particles.now.views(),
                           .bodies = world.walls.views().bodies,
                           .body = static_cast<int>(b),
                           .bounds = world.rigid.shapes()[b]->bounds,
                           .clearance = guard_radius * world.particles.spacing});
        any = true;
    }
    return any;
}

}  // namespace

WorldParts::WorldParts(const Scene& description, const Space& run_space, Backend backend)
    : space(run_space),
      given(description),
      scene(fitted(description, space)),
      particles(backend, space.spacing, space.dimensions),
      substances(backend),
      neighbours(backend, Period::of(space.period)),
      rigid(scene, space.spacing),
      walls(particles),
      forces(backend),
      solver_kind(scheme_of(description.simulation).solver),
      solver(make_solver(solver_kind, backend)),
      plumbing(backend),
      solids(backend),
      heat(backend),
      tally(backend, 1),
      probes(backend) {}

void WorldParts::populate() {
    notes = fitting_notes(given, scene);
    follow_scene();
    follow_solids(*this);
    for (const FluidDef& fluid : scene.fluids) particles.add(fluid_for(*this, fluid));
    survey();
    const auto is_listed = [](const FluidDef& fluid) { return !fluid.points.empty(); };
    if (!walls.setup().calibrated() && std::ranges::none_of(scene.fluids, is_listed)) carry_water(*this, 0);
    if (scene.simulation.rest_density_masses) match_rest_density(*this);
    clock.first_particles = census.fluid;
    wavemakers.start_due(scene, particles, ledger.up, clock.now, rigid);
    paint_dye(particles, scene, clock.now);
    timings.clear();
}

bool WorldParts::follow_scene() {
    events.reschedule();
    rigid.update(scene, clock.now);
    follow_flume();
    substances.update(scene, particles);
    const bool new_walls = walls.update(scene, rigid.shapes(), rigid.states());
    if (new_walls) earlier_poses.clear();
    if (solver_kind == scheme_of(scene.simulation).solver) return new_walls;
    solver_kind = scheme_of(scene.simulation).solver;
    solver = make_solver(solver_kind, backend());
    return true;
}

void WorldParts::follow_flume() {
    wavemakers.follow(scene, particles.spacing, clock.now, rigid);
    absorbers.follow(scene, particles.spacing, ledger.up);
    plumbing.follow(scene, particles.spacing, ledger.up);
}

void WorldParts::apply(const Command& command) {
    if (changes_only_the_state(command)) return change_state(*this, std::get<SetParameter>(command));
    if (moves_only_the_hand(command)) {
        apply_command(given, command);
        scene.hand = fitted(given.hand, space);
        rigid.update(scene, clock.now);
        if (scene.hand.dyes) paint_dye(particles, scene, clock.now);
        return;
    }
    Scene after = given;
    apply_command(after, command);
    become(std::move(after));
}

void WorldParts::become(Scene after) {
    const Scene before = std::exchange(scene, fitted(after, space));
    Chunks rows;
    Archive saving = Archive::writing(rows);
    substances.archive(saving);
    bool stale = scene.simulation.gravity != before.simulation.gravity;
    try {
        stale = follow_scene() || stale;
        stale = follow_solids(*this) || stale;
        if (scene.fluids.size() > before.fluids.size()) {
            particles.add(fluid_for(*this, scene.fluids.back()));
            stale = true;
        }
    } catch (...) {
        scene = before;
        Archive restoring = Archive::reading(rows);
        substances.archive(restoring);
        follow_scene();
        survey();
        throw;
    }
    given = std::move(after);
    const BoundarySetup setup = boundary_setup(scene, {}, particles.spacing);
    const BoundarySetup old_setup = boundary_setup(before, {}, particles.spacing);
    const bool carries = needs_carrying(before.simulation, scene.simulation);
    if (setup != old_setup && setup.calibrated() && !carries) walls.begin_handover(particles);
    if (clear_new_places(*this, before) || stale || carries) survey();
    if (carries) carry_water(*this, standoff_of(old_setup) - standoff_of(setup));
}

}  // namespace wavetank
