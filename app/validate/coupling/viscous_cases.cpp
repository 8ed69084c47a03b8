// Thick liquids, which stick to walls.
#include "app/validate/coupling/accounts.hpp"
#include "app/validate/coupling/cases.hpp"

namespace wavetank {
namespace {

struct BallInLiquid {
    double density;
    double viscosity;  ///< kinematic
};

/// The corners of the range, and in a full run its inside as well.
std::vector<BallInLiquid> balls_for(const CaseOptions& options) {
    std::vector<BallInLiquid> balls;
    for (const double density : options.quick ? std::vector{20, 8000} : std::vector{20, 500, 2000, 8000}) {
        for (const double viscosity : options.quick ? std::vector{0.001, 1.0} : std::vector{0.001, 0.03, 1.0})
            balls.push_back({density, viscosity});
    }
    return balls;
}

std::string ball_setup(const std::string& method, const BallInLiquid& ball) {
    return fmt::format("{}, density {}, viscosity {}", method, ball.density, ball.viscosity);
}

/// Haberman and Sayre's factor on Stokes' drag, for a ball on the axis of a tube; `ratio` is that of their radii.
double tube_drag_factor(double ratio) {
    const auto power = [&](int n) { return std::pow(ratio, n); };
    return (1 - 0.75857 * power(5)) / (1 - 2.105 * ratio + 2.0865 * power(3) - 1.7068 * power(5) + 0.72603 * power(6));
}

}  // namespace

/// Huppert's similarity solution: a heap of volume V spreads to the radius 0.894 (g V^3 t / 3 nu)^(1/8).
Findings honey_case(const CaseOptions& options) {
    constexpr double radius = 0.05;
    constexpr double height = 0.06;
    const double spread =
        standard_gravity * std::pow(pi * radius * radius * height, 3) / (3 * material_preset("honey").viscosity);
    const std::string items = box_text("body", {-0.2F, 0, -0.2F}, {0.2F, 0.1F, 0.2F}, "container = true") +
                              cylinder_text("fluid", radius, height, {}, "material = 'honey'");
    Findings found;
    Chart chart{"A heap of honey", "time (s)", "radius (m)", {}};
    chart.curves.push_back(theory_curve("Huppert", 2, [&](double t) { return 0.894 * std::pow(spread * t, 0.125); }));
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            World world = make_rig(options, 0.005, method, "", items);
            const DataSeries& front = chart.curves.emplace_back(record(world, 2, method, [&] {
                return front_of(world.particles(), [](const DrawParticle& p) { return std::hypot(p.x, p.z); });
            }));
            found.within_share("radius after 2 s (m)", value_at(front, 2), 0.12, 0.15);
        });
        for (const double spacing : options.quick ? std::vector{0.0075} : std::vector{0.0075, 0.005}) {
            found.trial(method, [&] {
                World world = make_rig(options, spacing, method, "friction = 3", items);
                const DataSeries compression = record_compression(world, options.quick ? 2 : 10, "");
                found.at_most(fmt::format("compression at friction 3 and {} mm", 1000 * spacing),
                              highest_of(part_of(compression, 0.3)), allowed_compression);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

/// A ball of radius r in a tube settles at 2 g r^2 (rho_b / rho - 1) / (9 nu K), where K is the tube's factor.
Findings stokes_case(const CaseOptions& options) {
    constexpr double tube_in_radii = 3;
    constexpr double depth_in_radii = 9;
    constexpr double largest_radius = 0.03;
    constexpr double largest_reynolds = 0.5;
    // A fresh lattice takes this long to find its pressure.
    constexpr int settling_steps = 100;
    constexpr int least_steps = 60;
    Findings found;
    Chart chart{"A ball is let go in a tube", "share of the run", "speed over Stokes'", {}};
    for (const std::string& method : methods_for(options)) {
        for (const BallInLiquid& ball : balls_for(options)) {
            found.trial(ball_setup(method, ball), [&] {
                const double speed_per_radius_squared = 2 * standard_gravity * (ball.density / density_of_water - 1) /
                                                        (9 * ball.viscosity * tube_drag_factor(1 / tube_in_radii));
                // The law is for creeping flow, so in a thin liquid the ball must be small.
                const double radius = std::min(largest_radius, std::cbrt(largest_reynolds * ball.viscosity /
                                                                         std::abs(2 * speed_per_radius_squared)));
                const double expected = speed_per_radius_squared * radius * radius;
                const double tube = tube_in_radii * radius;
                const double depth = depth_in_radii * radius;
                World world =
                    make_rig(options, radius / 3, method, "",
                             cylinder_text("body", tube, 1.2 * depth, {}, "container = true\nno_slip = true") +
                                 cylinder_text("fluid", tube, depth, {},
                                               fmt::format("viscosity = {}\nsurface_tension = 0", ball.viscosity)) +
                                 ball_text(radius, {0, static_cast<float>(depth / 2), 0},
                                           fmt::format("no_slip = true\ndensity = {}", ball.density)));
                // The gaps that filling leaves close at the rate g D / nu.
                const double settling_time = 10 * ball.viscosity / (standard_gravity * depth);
                while (world.steps() < settling_steps || world.clock() < settling_time) world.step();
                world.apply(SetParameter{"body.ball.motion", std::string("dynamic")});
                // The flow in the tube is steady after about 2 r^2 / nu.
                const double start = world.clock();
                const double duration = std::max(5 * radius * radius / ball.viscosity, least_steps * world.stats().dt);
                DataSeries speed{fmt::format("density {}, viscosity {}", ball.density, ball.viscosity), {}};
                DataSeries height;
                const auto has_room = [&] {
                    return height.points.empty() || std::abs(height.points.back()[1]) < 3 * radius;
                };
                while (world.clock() < start + duration && has_room()) {
                    world.step();
                    const BodyState state = body_named(world, "ball").state;
                    speed.points.push_back({(world.clock() - start) / duration, -state.velocity[1] / expected});
                    height.points.push_back({world.clock(), state.centre[1] - depth / 2});
                }
                found.near("terminal speed over Stokes'",
                           -slope_of(part_of(height, (start + world.clock()) / 2)) / expected, 1, 0.15);
                if (chart.curves.size() < 4) chart.curves.push_back(speed);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

/// A no-slip ball drops 2 cm into a thick liquid.
Findings thick_splash_case(const CaseOptions& options) {
    Findings found;
    Chart chart{"The energy of ball and liquid", "time (s)", "over that at the start", {}};
    for (const std::string& method : methods_for(options)) {
        for (const BallInLiquid& ball : balls_for(options)) {
            found.trial(ball_setup(method, ball), [&] {
                World world = make_rig(
                    options, 0.025, method, "",
                    tank_text({0.3F, 0.4F, 0.25F}) +
                        water_text({0.3F, 0.15F, 0.25F}, fmt::format("viscosity = {}", ball.viscosity)) +
                        ball_text(0.05, {0.15F, 0.22F, 0.125F}, "no_slip = true\n" + dynamic_text(ball.density)));
                const double first = mechanical_energy(world);
                DataSeries energy{fmt::format("density {}, viscosity {}", ball.density, ball.viscosity), {{0, 1}}};
                // A run that has doubled its energy goes on in very short steps, and tells nothing more.
                while (world.clock() < (options.quick ? 1 : 3) && energy.points.back()[1] < 2) {
                    world.step();
                    energy.points.push_back({world.clock(), mechanical_energy(world) / first});
                }
                found.at_most("largest rise of the energy", largest_rise_of(energy), allowed_energy_rise);
                if (chart.curves.size() < 4) chart.curves.push_back(energy);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
