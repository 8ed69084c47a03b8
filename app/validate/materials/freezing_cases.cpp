#include "app/validate/materials/cases.hpp"
#include "app/validate/rig.hpp"
#include "app/validate/solid_cases.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

bool is_solid_particle(const DrawParticle& particle) {
    return !particle.is_fluid();
}

void set_number(World& world, const std::string& path, double value) {
    world.apply(SetParameter{path, value});
}

/// The mean of `value` over the steps until `time`.
double mean_until(World& world, double time, const std::function<double()>& value) {
    double sum = 0;
    double count = 0;
    run_until(world, time, [&] {
        sum += value();
        count += 1;
    });
    return sum / count;
}

/// Lets the torch give or take `power` until `done`, and returns the heat that it gave.
double torch_until(World& world, double power, const std::function<bool()>& done) {
    constexpr double patience = 5;
    set_number(world, "hand.power", power);
    const double began = world.clock();
    const double in_slab = world.parts().scene.hand.power;
    while (!done() && world.clock() < began + patience) world.step();
    return in_slab * (world.clock() - began);
}

/// The depth of the water that lies clear of the ice, from the mean height of its particles.
double level_beside(const World& world, float clear_of_middle, float middle) {
    return 2 * mean_over(particles_where(world,
                                         [&](const DrawParticle& p) {
                                             return p.is_fluid() && std::abs(p.x - middle) > clear_of_middle;
                                         }),
                         [](const DrawParticle& p) { return p.y; });
}

}  // namespace

Findings freezing_front_case(const CaseOptions& options) {
    constexpr double speedup = 8000;
    constexpr double cold = 20;
    const Material ice = material_preset("ice");
    const double lambda = stefan_constant(ice.heat_capacity * cold / ice.latent_heat);
    const double diffusivity = ice.conductivity / (ice.density * ice.heat_capacity);
    const auto exact = [&](double time) { return 2 * lambda * std::sqrt(diffusivity * speedup * time); };
    Findings found;
    Chart chart{"Water freezes on a cold floor", "time (s)", "ice (m)", {theory_curve("Stefan", 4, exact)}};
    for (const int dimensions : options.quick ? std::vector{2} : std::vector{2, 3}) {
        const std::string name = fmt::format("{}D", dimensions);
        found.trial(name, [&] {
            // Space repeats sideways, so that no wall but the floor takes part.
            World world =
                make_rig(options, 0.01, "density-map",
                         fmt::format("dimensions = {}\nheat_speedup = {}\nperiodic = [0.12, 0, {}]", dimensions,
                                     speedup, dimensions == 3 ? 0.08 : 0),
                         box_text("body", {0, -0.1F, 0}, {0.12F, 0, 0.08F}, fmt::format("temperature = {}", -cold)) +
                             water_text({0.12F, 0.14F, 0.08F}, "temperature = 0\nsurface_tension = 0"));
            const double depth_as_ice = 0.14 * density_of_water / ice.density;
            const DataSeries& front = chart.curves.emplace_back(record(world, 4, name, [&] {
                const MatterTotals totals = matter_totals(world);
                return depth_as_ice * totals.latent_heat / (ice.latent_heat * totals.mass);
            }));
            found.within_share("front, early (m)", value_at(front, 1), exact(1), 0.15);
            found.within_share("front, late (m)", value_at(front, 4), exact(4), 0.15);
            const double solid =
                2 * mean_over(particles_where(world, is_solid_particle), [](const DrawParticle& p) { return p.y; });
            found.within_share("thickness of the solid particles (m)", solid, exact(4), 0.15);
            add_picture(found, world);
        });
    }
    found.charts.push_back(chart);
    return found;
}

Findings freeze_and_thaw_case(const CaseOptions& options) {
    World world =
        make_rig(options, 0.02, "density-map", fmt::format("dimensions = {}\ntolerance = 1e-3", options.quick ? 2 : 3),
                 tank_text({0.2F, 0.4F, 0.16F}) + water_text({0.2F, 0.1F, 0.16F}, "temperature = 10") +
                     "[hand]\nposition = [0.1, 0.05, 0.08]\nradius = 1\n");
    const MatterTotals before = matter_totals(world);
    const double latent = before.mass * Material().latent_heat;
    const double power = latent / (world.dimensions() == 2 ? 0.75 * world.spacing() : 1);
    double given = 0;
    int rounds = 0;
    for (int round = 0; round < 3; ++round) {
        given += torch_until(world, -power, [&] { return world.stats().fluid_particles == 0; });
        const bool froze = world.stats().fluid_particles == 0;
        given += torch_until(world, power, [&] { return world.stats().solid_particles == 0; });
        rounds += froze && world.stats().solid_particles == 0 ? 1 : 0;
    }
    const MatterTotals after = matter_totals(world);
    Findings found;
    found.near("rounds in which all froze and all melted", rounds, 3, 0);
    found.near("change of mass", after.mass / before.mass - 1, 0, 1e-6);
    found.near("heat not accounted for, over the latent heat", (after.heat - before.heat - given) / latent, 0, 1e-3);
    return found;
}

Findings floating_ice_case(const CaseOptions& options) {
    struct Floe {
        const char* name;
        double spacing;
        int dimensions;
        Vec4 size;  ///< in spacings
        const char* settings;
    };
    const Floe planar{"2D", 0.02, 2, {16, 8, 4}, ""};
    const Floe fine{"3D", 0.02, 3, {8, 6, 8}, ""};
    const Floe coarse{"as in the playground", 0.06, 3, {6, 4, 6}, "max_dt = 0.008\ntolerance = 0.001"};
    Findings found;
    for (const Floe& floe : options.quick ? std::vector{planar} : std::vector{planar, fine, coarse}) {
        found.trial(floe.name, [&] {
            const auto spacing = static_cast<float>(floe.spacing);
            const Vec4 pool = spacing * (floe.size + Vec4(14, 4, 6));
            const Vec4 low = spacing * Vec4(7, 4, 3);
            World world =
                make_rig(options, floe.spacing, "density-map",
                         fmt::format("dimensions = {}\nheat_speedup = 0\n{}", floe.dimensions, floe.settings),
                         tank_text(pool * Vec4(1, 2, 1)) + water_text(pool, "temperature = 70") +
                             box_text("solid", low, low + spacing * floe.size, "material = 'ice'\ntemperature = 0"));
            const double unit = std::sqrt(floe.spacing / 0.02);
            const auto level = [&] { return level_beside(world, spacing * (floe.size.x / 2 + 2), pool.x / 2); };
            world.advance_to(2 * unit);
            found.near("share under water", mean_until(world, 4 * unit, [&] { return submerged_share(world); }), 0.917,
                       0.02);
            const double before = mean_until(world, 5 * unit, level);
            add_picture(found, world);
            set_number(world, "simulation.heat_speedup", 1e5 * std::pow(unit, 3));
            world.advance_to(8 * unit);
            found.at_most("solid particles left", world.stats().solid_particles, 0);
            found.near("change of the level (spacings)", (mean_until(world, 9 * unit, level) - before) / spacing, 0,
                       0.15);
        });
    }
    return found;
}

}  // namespace wavetank
