#include "app/validate/solid_cases.hpp"

#include <numbers>
#include <set>

#include "sim/io/scene_file.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// The cube starts under water, so that it must find its own place.
constexpr const char* ice_cube_scene = R"(
simulation = {spacing = 0.02, tolerance = 2e-4, heat_speedup = 0}
fluid = [{shape = "box", size = [0.32, 0.22, 0.32], position = [0, 0.11, 0], temperature = 60}]
body = [{shape = "box", size = [0.32, 0.4, 0.32], position = [0, 0.2, 0], container = true}]
solid = [{shape = "box", size = [0.16, 0.16, 0.16], position = [0, 0.14, 0], material = "ice", temperature = -10}]
)";

constexpr const char* bar_scene = R"(
simulation = {spacing = 0.01, gravity = [0, 0, 0], heat_speedup = 40000}
fluid = [{shape = "box", size = [0.2, 0.08, 0.08], position = [-0.1, 0, 0], temperature = 80, surface_tension = 0},
         {shape = "box", size = [0.2, 0.08, 0.08], position = [0.1, 0, 0], temperature = 20, surface_tension = 0}]
)";

constexpr const char* stefan_scene = R"(
simulation = {spacing = 0.01, gravity = [0, 0, 0], heat_speedup = 30000}
body = [{shape = "box", size = [0.1, 0.3, 0.3], position = [-0.05, 0, 0], temperature = 50}]
[[solid]]
shape = "box"
size = [0.12, 0.1, 0.1]
position = [0.06, 0, 0]
material = "ice"
temperature = 0
density = 1000
surface_tension = 0
)";

constexpr const char* hammock_scene = R"(
simulation = {spacing = 0.02, tolerance = 1e-3}
cloth = [{width = 0.32, length = 0.32, pinned = "edges"}]
emitter = [{position = [0, 0.1, 0], radius = 0.03, speed = 4}]
drain = [{size = [0.5, 0.9, 0.5], position = [0, -0.15, 0], outside = true}]
)";

constexpr const char* box_scene = R"(
simulation = {spacing = 0.02, tolerance = 1e-3}
emitter = [{position = [0, 0.22, 0], radius = 0.03, speed = 4}]
drain = [{size = [0.4, 0.7, 0.4], position = [0, 0.1, 0], outside = true}]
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

/// The root of lambda exp(lambda^2) erf(lambda) = St / sqrt(pi).
double stefan_constant(double stefan_number) {
    double lambda = 0;
    for (double step = 2; step > 1e-9; step /= 2) {
        const double next = lambda + step;
        if (next * std::exp(next * next) * std::erf(next) < stefan_number * std::numbers::inv_sqrtpi) lambda = next;
    }
    return lambda;
}

double diffusivity_of_water() {
    const Material water;
    return water.conductivity / (water.density * water.heat_capacity);
}

/// Fluid that gets below the vessel without having passed over its rim went through it.
/// That owes nothing to the simulation's own count, which is reported too.
SolidFigures hold_stream(const Scene& scene, Backend backend, double seconds, float half_rim, float rim_height) {
    World world(scene, backend);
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
    return {{"particles found beyond it", static_cast<double>(through.size()), 0, 0},
            {"particles counted as leaked", static_cast<double>(world.stats().leaked_particles), 0, 0},
            {"holds water at the end", held > 20 ? 1.0 : 0.0, 1, 0}};
}

}  // namespace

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
        const double capacity = matter.is_fluid() || above > 0 ? substance.melt_heat_capacity : substance.heat_capacity;
        totals.mass += mass;
        totals.heat += mass * (born_fluid ? substance.heat_capacity * temperature
                                          : substance.melt_heat_capacity * substance.melting_point + capacity * above +
                                                matter.latent_heat - substance.latent_heat);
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

SolidFigures ice_cube_case(Backend backend) {
    World world(parse_scene(ice_cube_scene), backend);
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
    world.apply(SetParameter{"simulation.heat_speedup", 100000.0});
    world.advance_to(5);
    const MatterTotals after = matter_totals(world);
    return {{"share under water", submerged, 0.92, 0.06},
            {"solid particles left", static_cast<double>(world.stats().solid_particles), 0, 0},
            {"change of mass", after.mass / before.mass - 1, 0, 1e-6},
            {"change of heat", after.heat / before.heat - 1, 0, 0.01},
            {"final temperature, coldest", after.coldest, calorimetry, 1},
            {"final temperature, hottest", after.hottest, calorimetry, 1}};
}

SolidFigures conduction_case(Backend backend) {
    World world(parse_scene(bar_scene), backend);
    while (world.clock() < 0.25) world.step();
    const double spread = 2 * std::sqrt(diffusivity_of_water() * 40000 * world.clock());
    double worst = 0;
    for (const DrawParticle& p : world.particles())
        worst = std::max(worst, std::abs(p.temperature - (50 - 30 * std::erf(p.x / spread))));
    return {{"largest error over the step in temperature", worst / 60, 0, 0.03}};
}

SolidFigures stefan_case(Backend backend) {
    World world(parse_scene(stefan_scene), backend);
    const Material ice = material_preset("ice");
    const double lambda = stefan_constant(ice.melt_heat_capacity * 50 / ice.latent_heat);
    SolidFigures figures;
    for (const auto& [name, time] : {std::pair("front, early", 0.4), {"front, late", 1.2}}) {
        while (world.clock() < time) world.step();
        double molten = 0;
        for (const Matter& matter : world.parts().particles.now.matter.to_host())
            molten += matter.latent_heat / ice.latent_heat / world.particle_count();
        const double front = 2 * lambda * std::sqrt(diffusivity_of_water() * 30000 * world.clock());
        figures.push_back({name, 0.12 * molten, front, 0.1 * front});
    }
    return figures;
}

SolidFigures hammock_case(Backend backend, BoundaryKind boundary, double seconds) {
    Scene scene = parse_scene(hammock_scene);
    scene.simulation.boundary = boundary;
    return hold_stream(scene, backend, seconds, 0.16F, 0);
}

SolidFigures elastic_box_case(Backend backend, double seconds) {
    return hold_stream(parse_scene(box_scene), backend, seconds, 0.09F, 0.13F);
}

}  // namespace wavetank
