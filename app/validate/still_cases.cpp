// Water at rest, with every solver and method, and while the method changes.
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"
#include "sim/compute/random.hpp"

namespace wavetank {
namespace {

constexpr float still_spacing = 0.02F;

std::vector<DrawParticle> layer_of(const World& world, double low, double high) {
    return particles_where(world, [&](const DrawParticle& p) { return p.y >= low && p.y < high; });
}

double first_layer_of(const World& world) {
    return mean_over(layer_of(world, -1, still_spacing), [](const DrawParticle& p) { return p.y / still_spacing; });
}

/// The most that the energy ever exceeds its start, as a fraction.
double run_for_energy_gain(World& world, double time) {
    const double start = total_energy(world);
    double most = 0;
    run_until(world, time, [&] { most = std::max(most, total_energy(world) / start - 1); });
    return std::isfinite(total_energy(world)) ? most : NAN;
}

std::string obstacle_dam_break() {
    return tank_text({0.48F, 0.4F, 0.12F}) + water_text({0.16F, 0.2F, 0.12F}) +
           box_text("body", {0.28F, 0, 0.04F}, {0.34F, 0.06F, 0.1F});
}

}  // namespace

Findings still_water_case(const CaseOptions& options) {
    constexpr float depth = 20 * still_spacing;
    const float width = (options.quick ? 10 : 16) * still_spacing;
    const Names methods{"consistent", "density-map"};
    Findings found;
    Chart chart{"Pressure in still water", "depth (m)", "pressure (Pa)", {}};
    const auto hydrostatic = [](double below) { return density_of_water * standard_gravity * below; };
    chart.curves.push_back(theory_curve("rho g d", depth, hydrostatic));
    for (const std::string& method : methods_for(options, methods, methods)) {
        for (const std::string& solver : solvers_for(options, {"dfsph", "iisph"})) {
            const std::string setup = fmt::format("{}, {}", solver, method);
            found.trial(setup, [&] {
                World world = make_rig(options, still_spacing, method, "solver = '" + solver + "'",
                                       tank_text({width, 1.5F * depth, width}) + water_text({width, depth, width}));
                world.advance_to(2);
                found.near("level / D", level_of(world) / depth, 1, 0.03);
                DataSeries& profile = chart.curves.emplace_back(DataSeries{.name = setup, .drawn = Drawn::dots});
                for (const double share : {0.25, 0.5, 0.75}) {
                    const double height = depth * (1 - share);
                    const auto layer = layer_of(world, height - still_spacing, height + still_spacing);
                    const double below = mean_over(layer, [&](const DrawParticle& p) { return depth - p.y; });
                    const double pressure = mean_over(layer, [](const DrawParticle& p) { return p.pressure; });
                    found.near(fmt::format("pressure / rho g d at {} D", share), pressure / hydrostatic(below), 1,
                               0.05);
                    profile.points.push_back({below, pressure});
                }
                found.near("first layer (spacings)", first_layer_of(world), 0.5, 0.15);
                found.at_most("RMS speed / sqrt(g D)", rms_speed(world) / std::sqrt(standard_gravity * depth), 0.005);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

Findings pairs_case(const CaseOptions& options) {
    const Vec4 pool = still_spacing * (options.quick ? Vec4(10, 6, 10) : Vec4(12, 12, 12));
    const double duration = options.quick ? 0.4 : 1;
    Findings found;
    for (const std::string& method : methods_for(options, all_methods(), all_methods())) {
        for (const std::string& solver : solvers_for(options, all_solvers())) {
            if (!can_use(solver, method)) continue;
            found.trial(fmt::format("{}, {}", solver, method), [&] {
                const std::string setting = "solver = '" + solver + "'";
                World still = make_rig(options, still_spacing, method, setting,
                                       tank_text(pool + Vec4(0, 0.1F, 0)) + water_text(pool));
                World dam = make_rig(options, still_spacing, method, setting, obstacle_dam_break());
                // The jitter of the start is undone in the first steps, which lifts the water a little.
                found.at_most("still water's energy gain", run_for_energy_gain(still, duration), 0.02);
                found.at_most("dam break's energy gain", run_for_energy_gain(dam, duration), 0.02);
                found.at_most("leaks", still.stats().leaked_particles + dam.stats().leaked_particles, 0);
                add_picture(found, dam);
                if (method == "distance") return;
                found.near("level / D", level_of(still) / pool[1], 1, 0.03);
                found.near("first layer (spacings)", first_layer_of(still), 0.5, 0.15);
            });
        }
    }
    return found;
}

/// From each method that is asked for, to every other.
Findings switching_case(const CaseOptions& options) {
    constexpr float depth = 20 * still_spacing;
    constexpr float width = 10 * still_spacing;
    const std::string items = tank_text({width, 1.5F * depth, width}) + water_text({width, depth, width}) +
                              ball_text(0.06, {width / 2, depth, width / 2}, dynamic_text(500));
    const Names& methods = sound_methods();
    Findings found;
    for (const std::string& from : methods_for(options, methods, methods)) {
        World world = make_rig(options, still_spacing, from, "", items);
        world.advance_to(1.5);
        add_picture(found, world);
        const State settled = world.save();
        const double level = level_of(world);
        for (const std::string& to : methods) {
            if (to == from || !(options.solver.empty() || can_use(options.solver, to))) continue;
            found.trial(fmt::format("{} to {}", from, to), [&] {
                world.restore(settled);
                world.apply(SetParameter{"simulation.boundary", to});
                double fastest = 0;
                run_until(world, 2.2, [&] { fastest = std::max(fastest, world.stats().max_speed); });
                found.at_most("top speed / sqrt(g D)", fastest / std::sqrt(standard_gravity * depth), 0.25);
                found.near("change of level (spacings)", (level_of(world) - level) / still_spacing, 0, 0.3);
            });
        }
    }

    World dam = make_rig(options, still_spacing, "density-map", "", obstacle_dam_break());
    const Index particles = dam.particle_count();
    for (std::uint32_t k = 0; k < 100; ++k) {
        const auto pick = [&](const Names& names, std::uint32_t draw) {
            return names[static_cast<std::size_t>(random_unit(7, k, draw) * static_cast<float>(names.size()))];
        };
        const std::string method = k % 10 == 5 ? "distance" : pick(methods, 0);
        const std::string solver = pick(all_solvers(), 1);
        dam.apply(SetParameter{"simulation.solver", std::string("iisph")});
        dam.apply(SetParameter{"simulation.boundary", method});
        if (can_use(solver, method)) dam.apply(SetParameter{"simulation.solver", solver});
        dam.advance_to(0.01 * (k + 1));
    }
    found.at_most("particles lost in 100 random switches",
                  particles - dam.particle_count() + dam.stats().leaked_particles, 0);
    return found;
}

}  // namespace wavetank
