// One step of the world.
#include <fmt/core.h>

#include "sim/boundary/advect_kernels.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/world_kernels.hpp"

namespace wavetank {
namespace {

constexpr int max_retries = 8;
/// No sound run moves this many spacings in the longest step.
constexpr double runaway_spacings = 1e7;
constexpr Index default_particle_allowance = 200000;

ScopedTimer stage(WorldParts& world, std::string_view name) {
    return {&world.timings, name, world.backend(), kernel_timings() != nullptr};
}

/// Gravity times the height that the particles span, but for a few strays.
float potential_span(const WorldParts& world) {
    std::vector<float> potentials;
    for (const Vec4& position : world.particles.now.position.to_host())
        potentials.push_back(dot(world.scene.simulation.gravity, position));
    const auto ranked = [&](std::size_t rank) {
        std::ranges::nth_element(potentials, potentials.begin() + static_cast<std::ptrdiff_t>(rank));
        return potentials[rank];
    };
    const std::size_t strays = potentials.size() / 1000;
    return ranked(potentials.size() - 1 - strays) - ranked(strays);
}

/// Water at rest under pressure still bounds the step: its particles are pressed together like springs whose waves
/// travel at about the root of g times the depth.
float settling_speed(const WorldParts& world) {
    const Vec4 gravity = world.scene.simulation.gravity;
    if (world.census.bounds.empty()) return 0;
    const float by_extent = dot(abs(gravity), world.census.bounds.size());
    // The extent counts spray and the pressure counts impacts, so the lesser is nearer the truth.
    const float by_pressure =
        2 * world.census.sums.pressure_per_density / static_cast<float>(max(world.census.fluid, 1));
    const float falling = 2 * length(gravity) * world.particles.spacing;
    return std::sqrt(max(world.clock.steps == 0 ? potential_span(world) : min(by_extent, by_pressure), falling));
}

/// About the speed of the fastest `spray_share` of the particles, so that a few drops do not hold up all the rest.
/// A soft solid has no swept test as long as a wall's, so with one in the scene every particle counts.
float flow_speed(const WorldParts& world) {
    const Census& census = world.census;
    const float fastest = std::sqrt(census.speed_squared);
    const float spray = static_cast<float>(world.scene.simulation.spray_share * census.fluid);
    if (spray < 1 || census.solid > 0) return fastest;
    return clamp(std::pow(census.sums.speed_to_the_eighth / spray, 0.125F), 0.5F * fastest, fastest);
}

float fastest_speed(const WorldParts& world) {
    const Scene& scene = world.scene;
    return std::max({flow_speed(world), world.rigid.max_surface_speed(), settling_speed(world),
                     Plumbing::fastest_stream(scene, world.clock.now, scene.simulation.max_dt),
                     scene.hand.stirs ? length(scene.hand.velocity) : 0,
                     Forces::capillary_speed(world.substances, scene, world.particles.spacing)});
}

double choose_dt(const WorldParts& world, float speed) {
    const SimulationDef& settings = world.scene.simulation;
    if (settings.fixed_dt > 0) return settings.fixed_dt;
    double dt = std::min(settings.max_dt, settings.cfl * world.particles.spacing / std::max(speed, 1e-20F));
    // A pressure that undid the error of a short step would overshoot in a long one.
    if (world.clock.dt > 0) dt = std::min(dt, 1.1 * world.clock.dt);
    return dt;
}

StepInput step_input(WorldParts& world, float dt, float speed) {
    const float courant = speed * dt / world.particles.spacing;
    // A fresh lattice is a little too dense along the walls. Undone at once, that would throw a deep column into the
    // air.
    const float settled = square(min(static_cast<float>(world.clock.steps + 1) / 100, 1.0F));
    // The solver takes a solid's particles as free, so a stiff or supported solid yields less than it was counted on
    // to. The next step must make all of that good, or water would pile up against it without end.
    const float most = world.census.solid > 0 ? 0.2F : max(0.025F * courant, 1e-3F);
    const float drift_limit = max(settled * most, 5 * static_cast<float>(world.scene.simulation.tolerance));
    const auto& rows = world.substances.rows();
    const bool all_alike =
        world.census.solid == 0 && world.census.lightest == world.census.heaviest &&
        std::ranges::all_of(rows, [&](const Substance& row) { return row.viscosity == rows[0].viscosity; });
    return {.particles = world.particles,
            .pairs = world.neighbours.pairs(),
            .arrangement = world.arrangement,
            .pressures = world.pressures,
            .walls = world.walls,
            .substances = world.substances,
            .scene = world.scene,
            .scheme = scheme_of(world.scene.simulation),
            .dt = dt,
            .courant = courant,
            .drift_limit = drift_limit,
            .all_alike = all_alike};
}

/// Finds the velocities at the end of the step, and changes nothing that a second attempt would read.
Solution find_velocities(WorldParts& world, const StepInput& in, double dt) {
    if (world.walls.any_moves()) {
        const auto timer = stage(world, "bodies");
        world.walls.expect(world.rigid.predict(world.clock.now, dt));
    }
    View<const Vec4> start;
    {
        const auto timer = stage(world, "pressure");
        world.arrangement.measure(in.particles, in.pairs, in.walls.views(), in.all_alike,
                                  &world.tally.data()->compression);
        start = world.solver->before_forces(in);
    }
    View<Vec4> velocity;
    {
        const auto timer = stage(world, "forces");
        velocity = world.forces.apply(in, start);
        Plumbing::drive_nozzles(in, world.clock.now, velocity);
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
    const double allowed = settings.fixed_dt > 0 ? 50 : std::max(4 * settings.cfl, 1.0);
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
    world.walls.deliver(world.particles, solution.pressure, in.dt);
    world.earlier_poses.clear();
    if (!world.walls.any_moves()) return;
    for (const BodyState& state : world.rigid.states()) world.earlier_poses.push_back(state.pose);
    world.rigid.step(world.clock.now, dt, world.walls.any_yields() ? world.walls.delivered() : std::vector<Impulse>());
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
             Advect{world.particles.now.views(), walls.views(), solution.velocity, solution.motion, solution.pressure,
                    world.forces.wall_kicks(), walls.own_loads(), walls.late_loads(), counts, in.dt, wall_speed, slip,
                    in.scheme.guard});
    world.solids.seal(in, counts);
    const std::int64_t allowed =
        settings.max_particles > 0 ? settings.max_particles : world.clock.first_particles + default_particle_allowance;
    world.plumbing.pour_and_drain(in, world.clock.now, static_cast<Index>(allowed - world.census.fluid));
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

    const float speed = fastest_speed(*this);
    double dt = choose_dt(*this, speed);
    // Speeds that run away can stay finite for a long time, in ever shorter steps.
    if (speed * scene.simulation.max_dt > runaway_spacings * particles.spacing) give_up(*this, dt);
    const auto input_for = [&] { return step_input(*this, static_cast<float>(dt), speed); };
    Solution solution = find_velocities(*this, input_for(), dt);
    for (int retries = 0; !is_sound(*this, solution, static_cast<float>(dt)); ++retries) {
        if (retries == max_retries) give_up(*this, dt);
        dt /= 2;
        solution = find_velocities(*this, input_for(), dt);
    }
    const StepInput in = input_for();
    solver->accept(in);

    const float wall_speed = rigid.max_surface_speed();
    const bool heat_flowed = conduct_heat(*this, in);
    solution = correct_at_solids(*this, in, solution);
    move_bodies(*this, in, solution, dt);
    move_particles(*this, in, solution, max(wall_speed, rigid.max_surface_speed()));
    if (heat_flowed) solids.melt(in);

    const Index solved = census.fluid;
    clock.shown = clock.now += dt;
    clock.dt = dt;
    ++clock.steps;
    const Tally totals = survey();
    {
        const auto timer = stage(*this, "foam");
        foam.step(in, clock.steps);
    }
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
        reduce(backend(), particles.size(),
               TakeCensus{particles.now.views(), scene.simulation.gravity, walls.views().unit_volume()},
               &tally.data()->census);
        totals = tally.get(0);
        census = totals.census;
        const View<const Index> order = neighbours.sort(particles.now.position, particles.now.volume, census.bounds,
                                                        particles.spacing, solver->reach());
        particles.reorder({order.data, census.fluid + census.solid});
        neighbours.find_pairs(particles.now.position, particles.now.volume, census.of_odd_volume == 0,
                              particles.density);
        solids.survey(particles, neighbours.pairs(), census.solid);
    }
    const auto timer = stage(*this, "walls");
    walls.survey(particles);

    stats.kinetic_energy = census.sums.kinetic_energy;
    stats.potential_energy = census.sums.potential_energy;
    stats.max_speed = std::sqrt(census.speed_squared);
    stats.fluid_particles = census.fluid;
    stats.solid_particles = census.solid;
    stats.leaked_particles = totals.counts.leaked;
    stats.bounds = census.bounds;
    return totals;
}

}  // namespace wavetank
