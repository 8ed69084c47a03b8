#include "app/validate/materials/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {
namespace {

/// A square of side 1 m, full of a fluid with air's Prandtl number, between a hot and a cold wall.
struct HeatedCavity {
    static constexpr double prandtl = 0.71;
    static constexpr double difference = 20;
    static constexpr double expansion = 0.005;
    double rayleigh;
    double nusselt;  ///< de Vahl Davis 1983
    int across;
    double seconds;

    double diffusivity() const { return std::sqrt(standard_gravity * expansion * difference / (rayleigh * prandtl)); }

    World world(const CaseOptions& options) const {
        const auto wall = [](Vec4 low, Vec4 high, const std::string& extra) {
            return box_text("body", low, high, extra);
        };
        return make_rig(
            options, 1.0 / across, "density-map", "dimensions = 2\nmax_dt = 0.05",
            wall({-0.3F, 0, 0}, {0, 1, 1}, fmt::format("temperature = {}", 20 + difference / 2)) +
                wall({1, 0, 0}, {1.3F, 1, 1}, fmt::format("temperature = {}", 20 - difference / 2)) +
                wall({-0.3F, -0.3F, 0}, {1.3F, 0, 1}, "") + wall({-0.3F, 1, 0}, {1.3F, 1.3F, 1}, "") +
                water_text({1, 1, 1}, fmt::format("viscosity = {}\nviscosity_activation = 0\nheat_capacity = 1000\n"
                                                  "conductivity = {}\nthermal_expansion = {}\ndensest_at = 'auto'",
                                                  prandtl * diffusivity(), 1e6 * diffusivity(), expansion)));
    }

    /// The heat that crosses the cavity, over what conduction alone would carry: 1 + the mean of u T, made
    /// dimensionless.
    double nusselt_of(const World& world) const {
        return 1 + mean_over(world.particles(), [](const DrawParticle& p) { return p.vx * (p.temperature - 20); }) /
                       (diffusivity() * difference);
    }

    /// The same at the two walls, from the slope of the temperature between each wall and its first layer.
    double wall_nusselt_of(const World& world) const {
        const auto off_wall = [](const DrawParticle& p) { return std::min(p.x, 1 - p.x); };
        return mean_over(
            particles_where(world, [&](const DrawParticle& p) { return off_wall(p) < world.spacing(); }),
            [&](const DrawParticle& p) { return (0.5 - std::abs(p.temperature - 20) / difference) / off_wall(p); });
    }
};

constexpr double film_depth = 0.08;
constexpr double film_slope = 0.3;  ///< its sine
constexpr int film_layers = 20;

/// The mean speed of each layer of a film that has come to flow steadily.
DataSeries film_profile(const CaseOptions& options, const std::string& name, const std::string& liquid,
                        double seconds) {
    World world =
        make_rig(options, film_depth / film_layers, "density-map",
                 fmt::format("dimensions = 2\nperiodic = [0.04, 0, 0]\ngravity = [{}, {}, 0]",
                             standard_gravity * film_slope, -standard_gravity * std::sqrt(1 - film_slope * film_slope)),
                 box_text("body", {0, -0.05F, 0}, {0.04F, 0, 0.04F}) +
                     water_text({0.04F, film_depth, 0.04F}, "surface_tension = 0\n" + liquid));
    world.advance_to(seconds);
    std::vector<DrawParticle> particles = world.particles();
    std::ranges::sort(particles, {}, &DrawParticle::y);
    DataSeries profile{.name = name, .drawn = Drawn::dots};
    const auto per_layer = std::ssize(particles) / film_layers;
    for (int layer = 0; layer < film_layers; ++layer) {
        const std::vector<DrawParticle> own(particles.begin() + layer * per_layer,
                                            particles.begin() + (layer + 1) * per_layer);
        profile.points.push_back({mean_over(own, [](const DrawParticle& p) { return p.y; }),
                                  mean_over(own, [](const DrawParticle& p) { return p.vx; })});
    }
    return profile;
}

}  // namespace

Findings heated_cavity_case(const CaseOptions& options) {
    const std::vector<HeatedCavity> quick{{1e4, 2.243, 24, 30}};
    const std::vector<HeatedCavity> full{{1e4, 2.243, 32, 40}, {1e5, 4.519, 48, 60}};
    Findings found;
    Chart chart{"Heat crosses a cavity", "time (s)", "Nusselt number", {}};
    for (const HeatedCavity& cavity : options.quick ? quick : full) {
        const std::string name = fmt::format("Ra = {:g}", cavity.rayleigh);
        found.trial(name, [&] {
            World world = cavity.world(options);
            DataSeries& series = chart.curves.emplace_back(DataSeries{name, {}});
            constexpr int samples = 200;
            constexpr int settled = 50;
            double nusselt = 0;
            double at_walls = 0;
            for (int k = 1; k <= samples; ++k) {
                world.advance_to(cavity.seconds * k / samples);
                series.points.push_back({world.time(), cavity.nusselt_of(world)});
                if (k > samples - settled) nusselt += series.points.back()[1] / settled;
                if (k > samples - settled) at_walls += cavity.wall_nusselt_of(world) / settled;
            }
            found.within_share("Nusselt number at the walls", at_walls, cavity.nusselt, 0.15);
            found.within_share("Nusselt number from the flow", nusselt, cavity.nusselt, 0.15);
        });
    }
    found.charts.push_back(chart);
    return found;
}

Findings plug_flow_case(const CaseOptions& options) {
    // The weight along the slope, per volume. The shear stress is this times the depth below the surface.
    const double weight = density_of_water * standard_gravity * film_slope;
    Findings found;
    Chart chart{"Films on a slope", "height (m)", "speed (m/s)", {}};
    found.trial("yield stress", [&] {
        constexpr double yield = 100;
        constexpr double viscosity = 10;
        const double plug = yield / weight;
        const double sheared = film_depth - plug;
        const auto exact = [&](double y) {
            return weight / (2 * viscosity) * (sheared * sheared - std::pow(std::max(sheared - y, 0.0), 2));
        };
        const DataSeries profile = film_profile(
            options, "mud", fmt::format("yield_stress = {}\nviscosity = {}", yield, viscosity / density_of_water), 1);
        const double top = profile.points.back()[1];
        // Below the plug, the root of the speed that a layer lacks falls along a straight line.
        DataSeries height_by_lack;
        for (const auto& [y, speed] : profile.points)
            height_by_lack.points.push_back({1 - std::sqrt(std::max(1 - speed / top, 0.0)), y});
        const double edge =
            value_at(height_by_lack, 0.25) + 1.5 * (value_at(height_by_lack, 0.75) - value_at(height_by_lack, 0.25));
        found.within_share("thickness of the plug (m)", film_depth - edge, plug, 0.15);
        found.within_share("speed of the plug (m/s)", top, exact(film_depth), 0.15);
        chart.curves.insert(chart.curves.end(), {profile, theory_curve("Bingham", film_depth, exact)});
    });
    if (!options.quick) {
        found.trial("shear thinning", [&] {
            constexpr double consistency = 60;
            // With n = 1/2 the rate of shear is the square of the stress over the consistency.
            const auto exact = [&](double y) {
                return std::pow(weight / consistency, 2) / 3 * (std::pow(film_depth, 3) - std::pow(film_depth - y, 3));
            };
            const DataSeries profile = film_profile(
                options, "paint", fmt::format("flow_index = 0.5\nviscosity = {}", consistency / density_of_water), 1.5);
            found.within_share("speed of the surface (m/s)", profile.points.back()[1], exact(film_depth), 0.15);
            chart.curves.insert(chart.curves.end(), {profile, theory_curve("Ostwald", film_depth, exact)});
        });
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
