// One step of the world.
#include <fmt/core.h>

#include "sim/boundary/advect_kernels.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/core/fault.hpp"
#include "sim/fluid/dye.hpp"
#include "sim/world/pace.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/spill.hpp"
#include "sim/world/world_kernels.hpp"

namespace wavetank {
namespace {

/// Each halves the step. A solve that fails at a 256th of it has broken down.
constexpr int max_retries = 8;
/// A step is sound if it moves no particle more than this many times as far as it was chosen for, or with a fixed step,
/// this many spacings.
constexpr double most_overshoot = 4;
constexpr double most_fixed_travel = 50;
/// No sound run moves this many spacings in the longest step.
constexpr double runaway_spacings = 1e7;
constexpr Index default_particle_allowance = 200000;

ScopedTimer stage(WorldParts& world, std::string_view name) {
    return {&world.timings, name, world.backend(), kernel_timings() != nullptr};
}

/// Finds the velocities at the end of the step, and changes nothing that a second attempt would read.
Solution find_velocities(WorldParts& world, const StepInput& in, double dt) {
    {
        const auto timer = stage(world, "bodies");
        const Constraints constraints = world.rigid.constraints(world.clock.now, dt);
        if (world.walls.any_moves()) world.walls.expect(constraints.states);
        world.coupling.pose(constraints);
    }
    View<const Vec4> start;
    {
        const auto timer = stage(world, "pressure");
        world.arrangement.measure(in.particles, in.pairs, in.walls.views(), in.all_alike,
                                  &world.tally.data()->compression);
        world.arrangement.find_sealed(in.particles, in.pairs, in.walls.views(), in.pressures.sealed);
        start = world.solver->before_forces(in);
    }
    View<Vec4> velocity;
    {
        const auto timer = stage(world, "forces");
        velocity = world.forces.apply(in, world.census, start);
        world.absorbers.absorb(in, world.census.bounds, velocity);
        world.plumbing.drive(in, world.clock.now, velocity);
    }
    {
        const auto timer = stage(world, "solids");
        world.solids.accelerate(in, velocity);
    }
    const auto timer = stage(world, "pressure");
    return world.solver->solve(in, velocity);
}

/// Whether the solve kept every particle within a few times the distance that the step was chosen for.
bool is_sound(const WorldParts& world, const Solution& solution, float dt) {
    const SimulationDef& settings = world.scene.simulation;
    const double allowed = settings.fixed_dt > 0 ? most_fixed_travel : std::max(most_overshoot * settings.cfl, 1.0);
    return solution.report.max_speed * dt <= allowed * world.particles.spacing;
}

/// Returns whether any temperature can have changed.
bool conduct_heat(WorldParts& world, const StepInput& in) {
    const auto timer = stage(world, "heat");
    return world.heat.flow(in, world.census);
}

Solution correct_at_solids(WorldParts& world, const StepInput& in, const Solution& solution) {
    const auto timer = stage(world, "solids");
    return world.solids.correct(in, solution);
}

void move_bodies(WorldParts& world, const StepInput& in, const Solution& solution, double dt) {
    const auto timer = stage(world, "bodies");
    world.coupling.deliver(in, solution.pressure);
    world.earlier_poses.clear();
    if (!world.walls.any_moves()) return;
    for (const BodyState& state : world.rigid.states()) world.earlier_poses.push_back(state.pose);
    if (world.walls.any_yields() && !ScopedFault::is(Fault::lost_reaction)) {
        world.rigid.step(world.clock.now, dt, world.coupling.answers(), world.coupling.rows());
    } else {
        world.rigid.step(world.clock.now, dt, {});
    }
    world.walls.set_path_ends(world.rigid.states());
}

void move_particles(WorldParts& world, const StepInput& in, const Solution& solution, float wall_speed) {
    const auto timer = stage(world, "advection");
    const SimulationDef& settings = world.scene.simulation;
    Walls& walls = world.walls;
    AdvectCounts* counts = &world.tally.data()->counts;
    memory::zero(world.backend(), &counts->guarded, sizeof(counts->guarded));
    const float slip = walls.method().barriers_slip() ? static_cast<float>(settings.slip) : 1;
    for_each(world.backend(), in.count(),
             Advect{.particles = world.particles.now.views(),
                    .walls = walls.views(),
                    .velocity = solution.velocity,
                    .motion = solution.motion,
                    .shift = world.forces.shift(),
                    .pressure = solution.pressure,
                    .wall_kicks = world.forces.wall_kicks(),
                    .extra = walls.own_loads(),
                    .loads = walls.late_loads(),
                    .counts = counts,
                    .dt = in.dt,
                    .wall_speed = wall_speed,
                    .slip = slip,
                    .guarded = in.scheme.guard});
    world.solids.seal(in, counts);
    const std::int64_t allowed =
        settings.max_particles > 0 ? settings.max_particles : world.clock.first_particles + default_particle_allowance;
    const Index before_pouring = world.particles.size();
    world.plumbing.pour_and_drain(in, world.clock.now, static_cast<Index>(allowed - world.census.fluid));
    note_poured(world, before_pouring);
    drop_spilt_fluid(world);
    if (walls.any_moves()) walls.arrive();
}

[[noreturn]] void give_up(const WorldParts& world, double dt) {
    throw DivergedError(fmt::format(
        "the simulation diverged at {:.4g} s, even with steps as short as {:.3g} s; lower simulation.relaxation or "
        "simulation.cfl, or slow down whatever is crushing the fluid",
        world.clock.now, dt));
}

}  // namespace

void WorldParts::step() {
    const auto began = std::chrono::steady_clock::now();
    events.fire(*this);
    wavemakers.start_due(scene, particles, ledger.up, clock.now, rigid);

    const Speeds speeds = measure_speeds(*this);
    double dt = choose_dt(*this, speeds);
    // Speeds that run away can stay finite for a long time, in ever shorter steps.
    if (speeds.fastest * scene.simulation.max_dt > runaway_spacings * particles.spacing) give_up(*this, dt);
    bool eases = scene.simulation.eased_overlap;
    const auto input_for = [&] {
        StepInput in = step_input(*this, speeds, dt);
        in.scheme.eased_overlap = eases;
        return in;
    };
    plumbing.take_hold(input_for(), clock.now);
    Solution solution = find_velocities(*this, input_for(), dt);
    if (!eases && !is_sound(*this, solution, static_cast<float>(dt))) {
        // Overlap that is undone at once would throw a particle just as far in a shorter step.
        eases = true;
        solution = find_velocities(*this, input_for(), dt);
    }
    for (int retries = 0; !is_sound(*this, solution, static_cast<float>(dt)); ++retries) {
        if (retries == max_retries) give_up(*this, dt);
        dt /= 2;
        solution = find_velocities(*this, input_for(), dt);
    }
    const StepInput in = input_for();
    solver->system.accept(in);

    const float wall_speed = rigid.max_surface_speed();
    const bool heat_flowed = conduct_heat(*this, in);
    solution = correct_at_solids(*this, in, solution);
    move_bodies(*this, in, solution, dt);
    move_particles(*this, in, solution, max(wall_speed, rigid.max_surface_speed()));
    solids.change_phases(in, heat_flowed, census.hottest);

    const Index solved = census.fluid;
    clock.shown = clock.now += dt;
    clock.dt = dt;
    ++clock.steps;
    const Tally totals = survey();
    {
        const auto timer = stage(*this, "bodies");
        if (in.scheme.seepage) seepage.press(in, rigid.shapes());
    }
    {
        const auto timer = stage(*this, "foam");
        foam.step(in, clock.steps);
    }
    paint_dye(particles, scene, clock.now);
    trails.remember(scene.flat, particles, clock.now);
    stats.dt = dt;
    stats.iterations = solution.report.iterations;
    stats.density_error = totals.compression.value / static_cast<float>(max(solved, 1));
    stats.guard_contacts = totals.counts.guarded;
    stats.step_ms = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
}

Tally WorldParts::survey() {
    Tally totals;
    {
        const auto timer = stage(*this, "search");
        if (const Period& period = neighbours.pairs().period; period.repeats)
            for_each(
                backend(), particles.size(),
                WrapPositions{.period = period, .position = particles.now.position, .matter = particles.now.matter});
        reduce(backend(), particles.size(),
               TakeCensus{.particles = particles.now.views(),
                          .tension = pressures.tension,
                          .sealed = pressures.sealed,
                          .gravity = scene.simulation.gravity,
                          .unit_volume = walls.views().unit_volume()},
               &tally.data()->census);
        totals = tally.get(0);
        census = totals.census;
        const View<const Index> order = neighbours.sort(particles.now.position, particles.now.volume, census.bounds,
                                                        particles.kernel(), solver->reach());
        particles.reorder({order.data, census.fluid + census.solid});
        neighbours.find_pairs(particles.now.position, particles.now.volume, census.of_odd_volume == 0,
                              particles.density);
        solids.survey(scene, substances, particles, neighbours.pairs(), census.solid);
    }
    const auto timer = stage(*this, "walls");
    walls.survey(particles);

    stats.kinetic_energy = space.to_reported() * census.sums.kinetic_energy;
    stats.potential_energy = space.to_reported() * census.sums.potential_energy;
    stats.max_speed = std::sqrt(census.speed_squared);
    stats.fluid_particles = census.fluid;
    stats.solid_particles = census.solid;
    stats.leaked_particles = totals.counts.leaked;
    stats.bounds = census.bounds;
    return totals;
}

}  // namespace wavetank
