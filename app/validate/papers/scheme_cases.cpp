// Whether each paper's scheme works at all, with none of our additions.
#include "app/validate/papers/cases.hpp"
#include "app/validate/papers/paper_rig.hpp"

namespace wavetank {
namespace {

constexpr double scheme_spacing = 0.025;
const Names paper_list{"koschier", "chang", "shao", "karrer", "band"};

std::string in_dimensions(int dimensions) {
    return fmt::format("dimensions = {}", dimensions);
}

/// In spacings: the mean height of the lowest layer.
double first_layer_height(const World& world) {
    std::vector<DrawParticle> particles = world.particles();
    std::ranges::sort(particles, {}, &DrawParticle::y);
    particles.resize(particles.size() / 25);
    return mean_over(particles, [](const DrawParticle& p) { return p.y; }) / world.spacing();
}

void break_dam(Findings& found, const CaseOptions& options, const std::string& paper, int dimensions) {
    constexpr float width = 0.3F;
    World world = paper_rig(options, paper, scheme_spacing, in_dimensions(dimensions),
                            tank_text({0.9F, 1, width}) + water_text({0.35F, 0.45F, width}));
    const double first = total_energy(world);
    double most = first;
    run_until(world, options.quick ? 1 : 2, [&] { most = std::max(most, total_energy(world)); });
    found.at_most("dam break: leaked (%)", 100.0 * world.stats().leaked_particles / world.stats().fluid_particles, 0.2);
    found.at_most("dam break: greatest gain of energy (%)", 100 * (most / first - 1), 5);
}

void stand_still(Findings& found, const CaseOptions& options, const std::string& paper, int dimensions) {
    constexpr float depth = 0.3F;
    World world = paper_rig(options, paper, scheme_spacing, in_dimensions(dimensions),
                            tank_text({0.4F, 0.6F, 0.25F}) + water_text({0.4F, depth, 0.25F}));
    double fastest = 0;
    run_until(world, options.quick ? 0.5 : 2, [&] { fastest = std::max(fastest, rms_speed(world)); });
    found.at_most("still water: leaked (%)", 100.0 * world.stats().leaked_particles / world.stats().fluid_particles,
                  0.2);
    // A burst would be faster than a fall through one spacing.
    found.at_most("still water: greatest RMS speed (m/s)", fastest,
                  0.5 * std::sqrt(2 * standard_gravity * scheme_spacing));
    found.beside("still water: last RMS speed (m/s)", rms_speed(world));
    found.beside("still water: compression (%)", 100 * world.stats().density_error);
    found.beside("still water: first layer's height (spacings)", first_layer_height(world));
}

}  // namespace

Findings paper_schemes_case(const CaseOptions& options) {
    Findings found;
    for (const std::string& paper : paper_list) {
        for (const int dimensions : {2, 3}) {
            if (options.quick && dimensions == 3) continue;
            found.trial(fmt::format("{}, {}D", paper, dimensions), [&] {
                break_dam(found, options, paper, dimensions);
                stand_still(found, options, paper, dimensions);
            });
        }
    }
    return found;
}

Findings paper_switching_case(const CaseOptions& options) {
    Findings found;
    for (const std::string& paper : paper_list) {
        found.trial(paper, [&] {
            World world = paper_rig(options, "none", scheme_spacing, in_dimensions(options.quick ? 2 : 3),
                                    tank_text({0.5F, 0.8F, 0.3F}) + water_text({0.5F, 0.3F, 0.3F}));
            const Index count = world.stats().fluid_particles;
            world.advance_to(0.3);
            for (const auto& [way, to] : {std::pair("there", paper), {"back", "none"}}) {
                world.apply(SetParameter{"simulation.paper", to});
                double fastest = 0;
                run_until(world, world.clock() + 0.5, [&] { fastest = std::max(fastest, rms_speed(world)); });
                found.at_most(fmt::format("{}: greatest RMS speed (m/s)", way), fastest,
                              0.5 * std::sqrt(2 * standard_gravity * scheme_spacing));
            }
            found.at_most("particles lost or leaked",
                          count - world.stats().fluid_particles + world.stats().leaked_particles, 0);
        });
    }
    return found;
}

}  // namespace wavetank
