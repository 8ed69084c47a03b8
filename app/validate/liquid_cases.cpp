// Scale, viscosity and surface tension, against closed forms.
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {

Findings scale_case(const CaseOptions& options) {
    Findings found;
    for (const std::string& method : methods_for(options, {"density-map", "consistent"}, {"density-map"})) {
        const auto front_at = [&](float scale) {
            World world =
                make_rig(options, 0.025 * scale, method, "",
                         tank_text(scale * Vec4(1.5F, 0.6F, 0.15F)) +
                             water_text(scale * Vec4(0.25F, 0.4F, 0.15F), "viscosity = 0\nsurface_tension = 0"));
            world.advance_to(0.35 * std::sqrt(scale));
            add_picture(found, world);
            return front_of(world.particles(), [](const DrawParticle& p) { return p.x; }) / scale;
        };
        const double reference = front_at(1);
        for (const float scale : {0.01F, 100.0F})
            found.near(fmt::format("{}: front at {} times the size, over that at 1", method, scale),
                       front_at(scale) / reference, 1, 0.03);
    }
    return found;
}

Findings film_case(const CaseOptions& options) {
    constexpr double depth = 0.06;
    constexpr double viscosity = 0.02;
    // Gravity is tilted by 30 degrees. The tank's sides let the film slip, and a plate on its floor does not.
    const std::string items =
        box_text("body", {-0.1F, -0.03F, 0}, {1.7F, 0.1F, 0.04F}, "container = true\nno_slip = false") +
        box_text("body", {-0.2F, -0.1F, -0.1F}, {1.8F, 0, 0.14F}, "no_slip = true") +
        water_text({1.3F, depth, 0.04F}, fmt::format("viscosity = {}\nsurface_tension = 0", viscosity));
    Findings found;
    for (const std::string& method :
         methods_for(options, {"density-map", "consistent", "semi-analytical"}, {"density-map"})) {
        World world = make_rig(options, 0.01, method, "gravity = [4.905, -8.496, 0]", items);
        world.advance_to(0.4);
        std::vector<DrawParticle> middle = world.particles();
        std::erase_if(middle, [](const DrawParticle& p) { return p.x < 0.8F || p.x > 1; });
        const double expected = 4.905 * depth * depth / (3 * viscosity);
        found.near(method + ": mean speed (m/s)", mean_over(middle, [](const DrawParticle& p) { return p.vx; }),
                   expected, 0.15 * expected);
        add_picture(found, world);
    }
    return found;
}

Findings drop_case(const CaseOptions& options) {
    constexpr double spacing = 0.001;
    const auto radius_of = [](const World& world) {
        return spacing * std::cbrt(3 * world.particle_count() / (4 * pi));
    };
    Findings found;
    World cube = make_rig(options, spacing, "density-map", "gravity = [0, 0, 0]",
                          box_text("fluid", splat(-0.006F), splat(0.006F)));
    cube.advance_to(0.4);
    double farthest = 0;
    for (const DrawParticle& p : cube.particles()) farthest = std::max<double>(farthest, length(p.position()));
    found.near("a cube's farthest point over the sphere's radius (1.35 at first)",
               (farthest + spacing / 2) / radius_of(cube), 1, 0.06);

    // The particles' disorder moves one drop's period by a few per cent either way.
    constexpr int drops = 4;
    Chart chart{"An oscillating drop", "time (s)", "length over width", {}};
    DataSeries periods;
    double rayleigh = 0;
    for (int seed = 1; seed <= drops; ++seed) {
        World drop = make_rig(options, spacing, "density-map", fmt::format("gravity = [0, 0, 0]\nseed = {}", seed),
                              "[[fluid]]\nshape = 'sphere'\nradius = 0.008\nstretch = [0.88, 1.29, 0.88]\n");
        DataSeries& length_curve = chart.curves.emplace_back(DataSeries{fmt::format("seed {}", seed), {}});
        run_until(drop, 0.3, [&] {
            const std::vector<DrawParticle> particles = drop.particles();
            const double along = mean_over(particles, [](const DrawParticle& p) { return p.y * p.y; });
            const double across =
                mean_over(particles, [](const DrawParticle& p) { return (p.x * p.x + p.z * p.z) / 2; });
            length_curve.points.push_back({drop.clock(), std::sqrt(along / across)});
        });
        const auto longest = crests(length_curve, 1);
        if (!longest.empty()) periods.points.push_back({0, longest.front()[0]});
        rayleigh = 2 * pi * std::sqrt(1000 * std::pow(radius_of(drop), 3) / (8 * 0.0728));
    }
    found.at_least("drops that swing through a whole period", static_cast<double>(periods.points.size()), drops);
    if (!periods.points.empty())
        found.within_share("their period, against Rayleigh's (s)", mean_of(periods), rayleigh, 0.15);
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
