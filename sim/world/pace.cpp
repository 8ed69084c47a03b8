#include "sim/world/pace.hpp"

#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// A step is at most this many times the last: a pressure that undid the error of a short step overshoots in a long
/// one.
constexpr double most_growth = 1.1;
/// The steps over which a run comes to undo compression at the full rate.
constexpr float maturing_steps = 100;
/// The Courant number at which a flow counts as fast.
constexpr float fast_courant = 0.4F;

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

/// The square of the speed of a fall through one spacing: the least that water under gravity is taken to have.
float falling_speed_squared(const WorldParts& world) {
    return 2 * length(world.scene.simulation.gravity) * world.particles.spacing;
}

/// Water at rest still bounds the step: its particles are pressed together like springs, whose waves travel at about
/// the root of the pressure over the density. Depth, the bodies that it carries, and tension all count.
float settling_speed(const WorldParts& world) {
    const Census& census = world.census;
    if (census.bounds.empty()) return 0;
    if (world.clock.steps == 0) return std::sqrt(max(potential_span(world), falling_speed_squared(world)));
    const float by_extent = dot(abs(world.scene.simulation.gravity), census.bounds.size()) +
                            2 * world.rigid.heaviest_load() / census.heaviest;
    // The extent counts spray and the pressure counts impacts, so the lesser is nearer the truth.
    const float by_pressure = 2 * census.sums.pressure_per_density / static_cast<float>(max(census.fluid, 1));
    return std::sqrt(std::max({min(by_extent, by_pressure), census.tension_per_density, falling_speed_squared(world)}));
}

/// About the speed of the fastest `spray_share` of the particles, so that a few drops do not hold up all the rest.
/// A soft solid answers a drop only in the next step, so its own particles and those beside it all count.
float flow_speed(const WorldParts& world) {
    const Census& census = world.census;
    const float fastest = std::sqrt(census.speed_squared);
    const float spray = static_cast<float>(world.scene.simulation.spray_share * census.fluid);
    if (spray < 1) return fastest;
    const float bulk = clamp(std::pow(census.sums.speed_to_the_eighth / spray, 0.125F), 0.5F * fastest, fastest);
    return max(bulk, world.solids.speed_at_solids(world.particles));
}

}  // namespace

Speeds measure_speeds(const WorldParts& world) {
    const Scene& scene = world.scene;
    Speeds speeds{.flow = flow_speed(world),
                  .settling = settling_speed(world),
                  .capillary = Forces::capillary_speed(world.substances, scene, world.particles.spacing)};
    speeds.fastest = std::max({speeds.flow, speeds.settling, world.rigid.max_surface_speed(),
                               Plumbing::fastest_stream(scene, world.clock.now, scene.simulation.max_dt),
                               scene.hand.stirs ? length(scene.hand.velocity) : 0, speeds.capillary});
    return speeds;
}

double choose_dt(const WorldParts& world, const Speeds& speeds) {
    const SimulationDef& settings = world.scene.simulation;
    if (settings.fixed_dt > 0) return settings.fixed_dt;
    const float fastest = speeds.fastest + world.solver->sound_speed(world.scene);
    // Among liquid, a swing too small to see is not worth slowing everything down for.
    const double longest = std::min(settings.max_dt, world.census.fluid == 0 ? world.solids.longest_step() : INFINITY);
    const double dt = std::min(longest, settings.cfl * world.particles.spacing / std::max(fastest, 1e-20F));
    return world.clock.dt > 0 ? std::min(dt, most_growth * world.clock.dt) : dt;
}

StepInput step_input(WorldParts& world, const Speeds& speeds, double dt) {
    const Census& census = world.census;
    const float to_courant = static_cast<float>(dt) / world.particles.spacing;
    const float falling = falling_speed_squared(world);
    const float flow = std::max({speeds.flow, world.rigid.max_surface_speed(), std::sqrt(falling)});
    const bool is_calm = falling > 0 && speeds.flow < speeds.settling;
    const float extent = census.bounds.empty() ? 0 : max3(census.bounds.size()) / world.particles.spacing;
    const auto& rows = world.substances.rows();
    const bool one_viscosity =
        std::ranges::all_of(rows, [&](const Substance& row) { return row.viscosity == rows[0].viscosity; });
    const Scheme scheme = scheme_of(world.scene.simulation);
    return {.particles = world.particles,
            .pairs = world.neighbours.pairs(),
            .arrangement = world.arrangement,
            .pressures = world.pressures,
            .walls = world.walls,
            .coupling = world.coupling,
            .substances = world.substances,
            .scene = world.scene,
            .scheme = scheme,
            .dt = static_cast<float>(dt),
            .courant = speeds.fastest * to_courant,
            .flow_speed = flow,
            .haste = min(flow * to_courant / fast_courant, 1.0F),
            .depth = is_calm ? min(2 * square(speeds.settling) / falling, extent) : 0,
            .maturity = min(static_cast<float>(world.clock.steps + 1) / maturing_steps, 1.0F),
            .steps = world.clock.steps,
            .lightest = census.lightest,
            .has_solids = census.solid > 0,
            .has_capillarity = speeds.capillary > 0,
            .all_alike = census.solid == 0 && census.lightest == census.heaviest && one_viscosity,
            .is_enclosed = scheme.steady_pressure && census.fluid > 0 && census.aired == 0 && !world.walls.any_yields(),
            .needed_pressure = census.heaviest * (square(flow) + falling / 2 * extent)};
}

}  // namespace wavetank
