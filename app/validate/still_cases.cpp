// Water at rest, with every solver and method, and while the method changes.
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"
#include "sim/compute/random.hpp"

namespace wavetank {
namespace {

constexpr float still_spacing = 0.02F;
const Names all_solvers{"dfsph", "iisph", "pcisph", "pbf", "projection"};

/// The depth of a box of water that has the particles' centre of mass.
double level_of(const World& world) {
    return 2 * mean_over(world.particles(), [](const DrawParticle& p) { return p.y; });
}

std::vector<DrawParticle> layer_of(const World& world, double low, double high) {
    std::vector<DrawParticle> layer = world.particles();
    std::erase_if(layer, [&](const DrawParticle& p) { return p.y < low || p.y >= high; });
    return layer;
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

bool can_use(const std::string& solver, const std::string& method) {
    return method != "pressure" || solver == "dfsph" || solver == "iisph";
}

}  // namespace

Findings still_water_case(const CaseOptions& options) {
    constexpr float depth = 20 * still_spacing;
    const float width = (options.quick ? 10 : 16) * still_spacing;
    Findings found;
    for (const std::string& method :
         methods_for(options, {"consistent", "density-map"}, {"consistent", "density-map"})) {
        for (const std::string solver : {"dfsph", "iisph"}) {
            World world = make_rig(options, still_spacing, method, "solver = '" + solver + "'",
                                   tank_text({width, 1.5F * depth, width}) + water_text({width, depth, width}));
            world.advance_to(2);
            const std::string name = fmt::format("{}, {}: ", solver, method);
            found.near(name + "level / D", level_of(world) / depth, 1, 0.03);
            for (const double below : {0.25, 0.5, 0.75}) {
                const auto layer =
                    layer_of(world, depth * (1 - below) - still_spacing, depth * (1 - below) + still_spacing);
                const double weight =
                    mean_over(layer, [&](const DrawParticle& p) { return 1000 * standard_gravity * (depth - p.y); });
                found.near(name + fmt::format("pressure / rho g d at {} D", below),
                           mean_over(layer, [](const DrawParticle& p) { return p.pressure; }) / weight, 1, 0.05);
            }
            found.near(name + "first layer (spacings)", first_layer_of(world), 0.5, 0.15);
            found.at_most(name + "RMS speed / sqrt(g D)", rms_speed(world) / std::sqrt(standard_gravity * depth), 0.02);
        }
    }
    return found;
}

Findings pairs_case(const CaseOptions& options) {
    const Vec4 pool = still_spacing * (options.quick ? Vec4(10, 6, 10) : Vec4(12, 12, 12));
    const double duration = options.quick ? 0.4 : 1;
    Names methods = sound_methods();
    methods.emplace_back("distance");
    Findings found;
    for (const std::string& method : methods_for(options, methods, methods)) {
        for (const std::string& solver : all_solvers) {
            if (!can_use(solver, method)) continue;
            const std::string name = fmt::format("{}, {}: ", solver, method);
            const std::string setting = "solver = '" + solver + "'";
            World still = make_rig(options, still_spacing, method, setting,
                                   tank_text(pool + Vec4(0, 0.1F, 0)) + water_text(pool));
            World dam = make_rig(options, still_spacing, method, setting, obstacle_dam_break());
            // The jitter of the start is undone in the first steps, which lifts the water a little.
            found.at_most(name + "still water's energy gain", run_for_energy_gain(still, duration), 0.02);
            found.at_most(name + "dam break's energy gain", run_for_energy_gain(dam, duration), 0.02);
            found.at_most(name + "leaks", still.stats().leaked_particles + dam.stats().leaked_particles, 0);
            if (method == "distance") continue;
            found.near(name + "level / D", level_of(still) / pool[1], 1, 0.03);
            found.near(name + "first layer (spacings)", first_layer_of(still), 0.5, 0.15);
        }
    }
    return found;
}

Findings switching_case(const CaseOptions& options) {
    constexpr float depth = 20 * still_spacing;
    constexpr float width = 10 * still_spacing;
    const std::string ball =
        fmt::format("[[body]]\nshape = 'sphere'\nradius = 0.06\nposition = [{0}, {1}, {0}]\nmotion = 'dynamic'\n",
                    width / 2, depth);
    const Names methods = methods_for(options, sound_methods(), sound_methods());
    Findings found;
    for (const std::string& from : options.quick ? Names{"density-map"} : methods) {
        World world = make_rig(options, still_spacing, from, "",
                               tank_text({width, 1.5F * depth, width}) + water_text({width, depth, width}) + ball);
        world.advance_to(1.5);
        const State settled = world.save();
        const double level = level_of(world);
        for (const std::string& to : methods) {
            if (to == from) continue;
            world.restore(settled);
            world.apply(SetParameter{"simulation.boundary", to});
            double fastest = 0;
            run_until(world, 2.2, [&] { fastest = std::max(fastest, world.stats().max_speed); });
            const std::string name = fmt::format("{} to {}: ", from, to);
            found.at_most(name + "top speed / sqrt(g D)", fastest / std::sqrt(standard_gravity * depth), 0.25);
            found.near(name + "change of level (spacings)", (level_of(world) - level) / still_spacing, 0, 0.3);
        }
    }

    World dam = make_rig(options, still_spacing, "density-map", "", obstacle_dam_break());
    const Index particles = dam.particle_count();
    for (std::uint32_t k = 0; k < 100; ++k) {
        const auto pick = [&](const Names& names, std::uint32_t draw) {
            return names[static_cast<std::size_t>(random_unit(7, k, draw) * static_cast<float>(names.size()))];
        };
        const std::string method = k % 10 == 5 ? "distance" : pick(methods, 0);
        const std::string solver = pick(all_solvers, 1);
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
