#include "app/validate/solid_cases.hpp"

#include <numbers>
#include <set>

#include "app/validate/rig.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// The cube starts under water, so that it must find its own place.
std::string ice_cube_scene() {
    return tank_text({0.32F, 0.4F, 0.32F}) + water_text({0.32F, 0.22F, 0.32F}, "temperature = 60") +
           box_text("solid", {0.08F, 0.06F, 0.08F}, {0.24F, 0.22F, 0.24F}, "material = 'ice'\ntemperature = -10");
}

std::string bar_scene() {
    return box_text("fluid", {-0.2F, -0.04F, -0.04F}, {0, 0.04F, 0.04F}, "temperature = 80\nsurface_tension = 0") +
           box_text("fluid", {0, -0.04F, -0.04F}, {0.2F, 0.04F, 0.04F}, "temperature = 20\nsurface_tension = 0");
}

std::string stefan_scene() {
    return box_text("body", {-0.1F, -0.15F, -0.15F}, {0, 0.15F, 0.15F}, "temperature = 50") +
           box_text("solid", {0, -0.05F, -0.05F}, {0.12F, 0.05F, 0.05F},
                    "material = 'ice'\ntemperature = 0\ndensity = 1000\nsurface_tension = 0");
}

constexpr const char* hammock_scene = R"(
[[cloth]]
width = 0.32
length = 0.32
pinned = "edges"
[[emitter]]
position = [0, 0.1, 0]
radius = 0.03
speed = 4
[[drain]]
size = [0.5, 0.9, 0.5]
position = [0, -0.15, 0]
outside = true
)";

constexpr const char* box_scene = R"(
[[emitter]]
position = [0, 0.22, 0]
radius = 0.03
speed = 4
[[drain]]
size = [0.4, 0.7, 0.4]
position = [0, 0.1, 0]
outside = true
[[solid]]
shape = "box"
size = [0.2, 0.14, 0.2]
position = [0, 0.07, 0]
hollow = 0.02
open_top = true
material = "rubber"
temperature = 20
pins = [[-1, 0.12, -1, 1, 1, 1]]
)";

double diffusivity_of_water() {
    const Material water;
    return water.conductivity / (water.density * water.heat_capacity);
}

/// Fluid that gets below the vessel without having passed over its rim went through it.
/// That owes nothing to the simulation's own count, which is reported too.
void hold_stream(Findings& found, World world, double seconds, float half_rim, float rim_height) {
    std::set<std::uint32_t> spilt;
    std::set<std::uint32_t> through;
    int held = 0;
    while (world.clock() < seconds) {
        for (int k = 0; k < 4; ++k) world.step();
        const std::vector<DrawParticle> particles = world.particles();
        float bottom = rim_height;
        for (const DrawParticle& p : particles) bottom = p.is_fluid() ? bottom : min(bottom, p.y);
        held = 0;
        for (const DrawParticle& p : particles) {
            if (!p.is_fluid()) continue;
            const bool outside = max(std::abs(p.x), std::abs(p.z)) > half_rim;
            if (outside && p.y > rim_height - 2 * world.spacing()) spilt.insert(p.id);
            if (spilt.contains(p.id)) continue;
            if (p.y < bottom - world.spacing()) through.insert(p.id);
            held += p.y > bottom && p.y < rim_height ? 1 : 0;
        }
    }
    found.at_most("particles found beyond it", static_cast<double>(through.size()), 0);
    found.at_most("particles counted as leaked", world.stats().leaked_particles, 0);
    found.at_least("particles held at the end", held, 21);
    add_picture(found, world, 0);
}

}  // namespace

double stefan_constant(double stefan_number) {
    double lambda = 0;
    for (double step = 2; step > 1e-9; step /= 2) {
        const double next = lambda + step;
        if (next * std::exp(next * next) * std::erf(next) < stefan_number * std::numbers::inv_sqrtpi) lambda = next;
    }
    return lambda;
}

MatterTotals matter_totals(const World& world) {
    const std::vector<float> volumes = world.parts().particles.now.volume.to_host();
    const std::vector<Matter> all = world.parts().particles.now.matter.to_host();
    MatterTotals totals;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const Matter& matter = all[i];
        const Substance& substance = world.parts().substances.rows()[matter.substance];
        const double mass = std::pow(world.spacing(), 3.0) * matter.rest_density * volumes[i];
        const double temperature = matter.temperature;
        const double above = temperature - substance.melting_point;
        const bool born_fluid = matter.is_fluid() && (matter.flags & melted_flag) == 0;
        const double capacity = (matter.is_fluid() || above > 0 ? substance.liquid : substance.solid).heat_capacity;
        totals.mass += mass;
        totals.heat += mass * (substance.liquid.heat_capacity * substance.melting_point + capacity * above +
                               matter.latent_heat - (born_fluid ? 0 : substance.latent_heat));
        totals.latent_heat += mass * ((born_fluid ? 0 : substance.latent_heat) - matter.latent_heat);
        totals.mean_temperature += mass * temperature;
        totals.coldest = std::min(totals.coldest, temperature);
        totals.hottest = std::max(totals.hottest, temperature);
    }
    totals.mean_temperature /= totals.mass;
    return totals;
}

double submerged_share(const World& world) {
    const float spacing = world.spacing();
    const std::vector<DrawParticle> particles = world.particles();
    Bounds solid;
    for (const DrawParticle& p : particles) {
        if (!p.is_fluid()) solid.include(p.position());
    }
    double heights = 0;
    double count = 0;
    for (const DrawParticle& p : particles) {
        if (!p.is_fluid() || solid.padded(spacing).contains({p.x, solid.centre()[1], p.z})) continue;
        heights += p.y;
        count += 1;
    }
    const double level = 2 * heights / count;
    double under = 0;
    for (const DrawParticle& p : particles) {
        if (!p.is_fluid()) under += std::clamp((level - p.y) / spacing + 0.5, 0.0, 1.0);
    }
    return under / world.stats().solid_particles;
}

namespace {

void melt_ice_cube(Findings& found, World world) {
    const MatterTotals before = matter_totals(world);
    const Material ice = material_preset("ice");
    const double ice_mass = ice.density * std::pow(0.16, 3);
    const double water_heat = (before.mass - ice_mass) * ice.melt_heat_capacity * 60;
    const double calorimetry =
        (water_heat - ice_mass * (10 * ice.heat_capacity + ice.latent_heat)) / (before.mass * ice.melt_heat_capacity);

    constexpr int samples = 50;
    double submerged = 0;
    for (int k = 0; k < samples; ++k) {
        world.advance_to(1 + 0.02 * k);
        submerged += submerged_share(world) / samples;
    }
    add_picture(found, world);
    world.apply(SetParameter{"simulation.heat_speedup", 100000.0});
    world.advance_to(5);
    const MatterTotals after = matter_totals(world);
    found.near("share under water", submerged, 0.92, 0.06);
    found.at_most("solid particles left", world.stats().solid_particles, 0);
    found.near("change of mass", after.mass / before.mass - 1, 0, 1e-6);
    found.near("change of heat", after.heat / before.heat - 1, 0, 0.01);
    found.near("final temperature, coldest", after.coldest, calorimetry, 1);
    found.near("final temperature, hottest", after.hottest, calorimetry, 1);
}

/// The share of all the ice's latent heat that it has taken up.
double molten_share(const World& world, const Material& ice) {
    double molten = 0;
    for (const Matter& matter : world.parts().particles.now.matter.to_host())
        molten += matter.latent_heat / ice.latent_heat / world.particle_count();
    return molten;
}

}  // namespace

Findings ice_cube_case(const CaseOptions& options) {
    Findings found;
    for (const std::string& method : methods_for(options, {"density-map"})) {
        found.trial(method, [&] {
            melt_ice_cube(found,
                          make_rig(options, 0.02, method, "tolerance = 2e-4\nheat_speedup = 0", ice_cube_scene()));
        });
    }
    return found;
}

Findings conduction_case(const CaseOptions& options) {
    World world = make_rig(options, 0.01, "density-map", "gravity = [0, 0, 0]\nheat_speedup = 40000", bar_scene());
    while (world.clock() < 0.25) world.step();
    const double spread = 2 * std::sqrt(diffusivity_of_water() * 40000 * world.clock());
    const auto exact = [&](double x) { return 50 - 30 * std::erf(x / spread); };
    DataSeries particles{.name = "particles", .drawn = Drawn::dots};
    double worst = 0;
    for (const DrawParticle& p : world.particles()) {
        worst = std::max(worst, std::abs(p.temperature - exact(p.x)));
        if (std::hypot(p.y, p.z) < 0.01F) particles.points.push_back({p.x + 0.2, p.temperature});
    }
    Findings found;
    found.at_most("largest error over the step in temperature", worst / 60, 0.03);
    found.charts.push_back(
        {"Heat flows along a bar",
         "place (m)",
         "temperature (degrees Celsius)",
         {particles, theory_curve("error function", 0.4, [&](double x) { return exact(x - 0.2); })}});
    return found;
}

Findings stefan_case(const CaseOptions& options) {
    const Material ice = material_preset("ice");
    const double lambda = stefan_constant(ice.melt_heat_capacity * 50 / ice.latent_heat);
    const auto exact = [&](double time) { return 2 * lambda * std::sqrt(diffusivity_of_water() * 30000 * time); };
    Findings found;
    Chart chart{"Ice melts against a hot wall", "time (s)", "front (m)", {theory_curve("Stefan", 1.2, exact)}};
    for (const std::string& method : methods_for(options, {"density-map"})) {
        found.trial(method, [&] {
            World world = make_rig(options, 0.01, method, "gravity = [0, 0, 0]\nheat_speedup = 30000", stefan_scene());
            const DataSeries& front =
                chart.curves.emplace_back(record(world, 1.2, method, [&] { return 0.12 * molten_share(world, ice); }));
            found.within_share("front, early (m)", value_at(front, 0.4), exact(0.4), 0.1);
            found.within_share("front, late (m)", value_at(front, 1.2), exact(1.2), 0.1);
        });
    }
    found.charts.push_back(chart);
    return found;
}

Findings hammock_case(const CaseOptions& options) {
    const double seconds = options.quick ? 0.4 : 5;
    const auto rig = [&](const std::string& method, const char* items) {
        return make_rig(options, 0.02, method, "tolerance = 1e-3", items);
    };
    Findings found;
    found.trial("cloth as particles",
                [&] { hold_stream(found, rig("density-map", hammock_scene), seconds, 0.16F, 0); });
    found.trial("cloth as triangles",
                [&] { hold_stream(found, rig("semi-analytical", hammock_scene), seconds, 0.16F, 0); });
    found.trial("elastic box", [&] { hold_stream(found, rig("density-map", box_scene), seconds, 0.09F, 0.13F); });
    return found;
}

}  // namespace wavetank
