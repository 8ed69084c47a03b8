// Water that flows without friction.
#include <set>

#include "app/validate/rig.hpp"
#include "app/validate/water/cases.hpp"

namespace wavetank {
namespace {

constexpr double bucket_radius = 0.15;
constexpr double bucket_depth = 0.15;
constexpr double bucket_spacing = 0.015;
constexpr double bucket_spin = 8;  ///< rad/s

/// `water` is a `[[fluid]]`, which is set spinning with the bucket.
Scene bucket_scene(const CaseOptions& options, const std::string& method, const std::string& water) {
    const std::string spin = fmt::format("angular_velocity = [0, {}, 0]\n", bucket_spin * 180 / pi);
    const std::string bucket =
        cylinder_text("body", bucket_radius, 0.4, {}, "container = true\nmotion = 'scripted'\nno_slip = true\n" + spin);
    return rig_scene(options, bucket_spacing, method, "", bucket + water + spin);
}

double bucket_surface(double r) {
    return bucket_depth +
           bucket_spin * bucket_spin * (r * r - bucket_radius * bucket_radius / 2) / (2 * standard_gravity);
}

/// Water that starts in its steady shape, so that no sloshing hides the parabola. Gauges stand along two diameters.
DataSeries steady_bucket_profile(const CaseOptions& options, const std::string& method) {
    // In rings, because a lattice leaves a gap at a round wall, and water that spreads into it slows its spin.
    std::string points;
    for (int ring = 0; (ring + 0.5) * bucket_spacing < bucket_radius; ++ring) {
        const double r = (ring + 0.5) * bucket_spacing;
        const auto count = static_cast<int>(std::lround(2 * pi * r / bucket_spacing));
        for (int layer = 0; (layer + 0.5) * bucket_spacing < bucket_surface(r); ++layer) {
            for (int k = 0; k < count; ++k) {
                const double angle = 2 * pi * k / count;
                points += fmt::format("[{:.5f}, {:.5f}, {:.5f}],", r * std::cos(angle), (layer + 0.5) * bucket_spacing,
                                      r * std::sin(angle));
            }
        }
    }
    std::string gauges;
    DataSeries profile{method, {}};
    for (int k = -4; k <= 4; ++k) {
        const float r = 0.03F * static_cast<float>(k);
        gauges += probe_text("height", {r, 0, 0}) + probe_text("height", {0, 0, r});
        profile.points.push_back({r, 0});
    }
    World world(bucket_scene(options, method, gauges + "[[fluid]]\npoints = [" + points + "]\n"), options.backend);
    world.advance_to(options.quick ? 0.8 : 3);
    const std::vector<DataSeries> heights = record_probes(world, world.clock() + 2 * pi / bucket_spin);
    for (std::size_t k = 0; k < heights.size(); ++k) profile.points[k / 2][1] += mean_of(heights[k]) / 2;
    return profile;
}

}  // namespace

/// From rest, a ball must speed up itself and C times the water that it displaces: a = g (rho - rho_b) / (rho_b + C
/// rho).
Findings rising_ball_case(const CaseOptions& options) {
    constexpr float radius = 0.06F;
    constexpr float width = 0.32F;
    constexpr float start = 0.3F;
    // C is a half in open water, and (1 + 2.4 (r / R)^3) / 2 in a tube; R is that of a tube of the tank's section.
    const double added_mass = (1 + 2.4 * std::pow(radius * std::sqrt(pi) / width, 3)) / 2;
    const auto tank_with = [&](const std::string& method, const std::string& ball) {
        return make_rig(options, 0.02, method, "",
                        tank_text({width, 0.7F, width}) + water_text({width, 0.6F, width}) +
                            ball_text(radius, {width / 2, start, width / 2}, ball));
    };
    const auto acceleration_at = [&](double density) {
        return standard_gravity * (density_of_water - density) / (density + added_mass * density_of_water);
    };
    Findings found;
    Chart chart{"A ball 5 % lighter than water", "time (s)", "height of its centre (m)", {}};
    chart.curves.push_back(
        theory_curve("without drag", 1.2, [&](double t) { return start + acceleration_at(950) * t * t / 2; }));
    for (const std::string& method : methods_for(options)) {
        World world = tank_with(method, "");
        world.advance_to(0.5);
        const State held = world.save();
        for (const double density : {200, 500, 2000}) {
            found.trial(fmt::format("{}, density {}", method, density), [&] {
                const double expected = acceleration_at(density);
                world.restore(held);
                world.apply(SetParameter{"body.ball.density", density});
                world.apply(SetParameter{"body.ball.motion", std::string("dynamic")});
                const double start_time = world.clock();
                const auto time_to_cover = [&](double way) {
                    return start_time + std::sqrt(2 * way / std::abs(expected));
                };
                // The first millimetre shows the added mass alone. Over a third of a radius no wake forms yet, but the
                // particles must get past each other.
                const DataSeries speed = record(world, time_to_cover(radius / 3), "",
                                                [&] { return body_named(world, "ball").state.velocity[1]; });
                found.within_share("first acceleration (m/s^2)", slope_of(part_of(speed, 0, time_to_cover(0.001))),
                                   expected, 0.15);
                found.within_share("over a third of a radius (m/s^2)",
                                   speed.points.back()[1] / (world.clock() - start_time), expected, 0.2);
            });
        }
        found.trial(method, [&] {
            constexpr double surfaced = 0.54;
            world = tank_with(method, dynamic_text(950));
            DataSeries height{method, {{0, start}}};
            while (world.clock() < 3 && height.points.back()[1] < surfaced) {
                world.step();
                height.points.push_back({world.clock(), body_named(world, "ball").state.centre[1]});
            }
            found.at_least("height that density 950 reaches within 3 s (m)", highest_of(height), surfaced);
            chart.curves.push_back(height);
        });
    }
    found.charts.push_back(chart);
    return found;
}

/// Water that turns as one has no shear, so it keeps its angular momentum, and its surface rises as w^2 r^2 / 2 g.
Findings spinning_bucket_case(const CaseOptions& options) {
    Findings found;
    Chart shape{"The surface of spinning water", "distance from the axis (m)", "height (m)", {}};
    DataSeries& parabola = shape.curves.emplace_back(DataSeries{"parabola", {}, true});
    for (int k = -30; k <= 30; ++k) parabola.points.push_back({0.005 * k, bucket_surface(0.005 * k)});
    Chart spin{"Angular momentum", "time (s)", "over that at the start", {}};
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            World world(bucket_scene(options, method, cylinder_text("fluid", bucket_radius, bucket_depth, {})),
                        options.backend);
            const auto momentum = [&] {
                return mean_over(world.particles(), [](const DrawParticle& p) { return p.z * p.vx - p.x * p.vz; });
            };
            const double first = momentum();
            spin.curves.push_back(record(world, 4, method, [&] { return momentum() / first; }));
            found.near("angular momentum after 4 s, over that at the start", momentum() / first, 1, 0.02);

            DataSeries profile = shape.curves.emplace_back(steady_bucket_profile(options, method));
            for (Point& point : profile.points) point[0] *= point[0];
            found.within_share("rise of the surface over r^2 (1/m)", slope_of(profile),
                               bucket_spin * bucket_spin / (2 * standard_gravity), 0.1);
        });
    }
    found.charts = {shape, spin};
    return found;
}

/// The flow through a sharp hole of area a under the depth h is C a sqrt(2 g h), where C is about pi / (pi + 2). In a
/// tank of section A, the root of h therefore falls at the steady rate C (a / A) sqrt(g / 2).
Findings torricelli_case(const CaseOptions& options) {
    constexpr float hole = 0.08F;
    constexpr float width = 3 * hole;
    constexpr float depth = 6 * hole;
    constexpr float plate = hole / 8;
    constexpr float beyond = hole / 2;
    constexpr double sharp_edged = pi / (pi + 2);
    const auto floor_piece = [](float left, float back, float right, float front) {
        return box_text("body", {left, -plate, back}, {right, 0, front});
    };
    const std::string items =
        box_text("body", {0, -4 * hole, 0}, {width, 1.2F * depth, width}, "container = true") +
        floor_piece(-beyond, -beyond, hole, width + beyond) +
        floor_piece(2 * hole, -beyond, width + beyond, width + beyond) + floor_piece(hole, -beyond, 2 * hole, hole) +
        floor_piece(hole, 2 * hole, 2 * hole, width + beyond) + water_text({width, depth, width}) +
        fmt::format("[[drain]]\nsize = [1, {}, 1]\nposition = [0, {}, 0]\n", 2 * hole, -3 * hole);
    Findings found;
    for (const std::string& method : methods_for(options, {"consistent", "density-map", "semi-analytical"})) {
        DataSeries errors;
        for (const int across : options.quick ? std::vector{4, 6} : std::vector{4, 6, 9}) {
            found.trial(fmt::format("{}, {} spacings wide", method, across), [&] {
                const float spacing = hole / static_cast<float>(across);
                World world = make_rig(options, spacing, method, "", items);
                world.advance_to(0.3);
                add_picture(found, world, width / 2);
                const DataSeries root_of_depth = record(world, options.quick ? 0.6 : 0.9, "", [&] {
                    const double above = count_where(world, [](const DrawParticle& p) { return p.y > 0; });
                    return std::sqrt(above * cube(spacing)) / width;
                });
                const double coefficient =
                    -slope_of(root_of_depth) * square(width / hole) / std::sqrt(standard_gravity / 2);
                found.between("discharge coefficient", coefficient, sharp_edged, 0.52, 0.70);
                errors.points.push_back({spacing, coefficient - sharp_edged});
            });
        }
        // The edge is blurred over a spacing, which makes the error of first order. It may pass through zero on the
        // way, and the reference is good to a few per cent only, so the order has no bound.
        if (!options.quick) found.beside(method + ": order of the error in the spacing", order_of(errors), 1);
    }
    return found;
}

/// Two liquids stand side by side. With no loss of energy, each runs into the other at sqrt(g' H) / 2, where g' is g
/// times the difference of their densities over the mean.
Findings lock_exchange_case(const CaseOptions& options) {
    constexpr float half_length = 0.8F;
    constexpr float depth = 0.32F;
    constexpr double light = 900;
    const double reduced_gravity = standard_gravity * 2 * (density_of_water - light) / (density_of_water + light);
    const double wave_speed = std::sqrt(reduced_gravity * depth);
    const float spacing = depth / (options.quick ? 16 : 24);
    const float width = 5 * spacing;
    const std::string items =
        box_text("body", {-half_length, 0, 0}, {half_length, 1.5F * depth, width}, "container = true") +
        box_text("fluid", {-half_length, 0, 0}, {0, depth, width}, "surface_tension = 0") +
        box_text("fluid", {}, {half_length, depth, width},
                 fmt::format("surface_tension = 0\ndensity = {}\ncolor = [0.9, 0.7, 0.2]", light));
    Findings found;
    for (const std::string& method : methods_for(options, {"consistent", "density-map", "semi-analytical"})) {
        found.trial(method, [&] {
            World world = make_rig(options, spacing, method, "", items);
            std::set<std::uint32_t> heavy;
            for (const DrawParticle& p : particles_where(world, [](const DrawParticle& q) { return q.x < 0; }))
                heavy.insert(p.id);
            world.advance_to(0.8);
            const DataSeries front = record(world, 2, method, [&] {
                const auto low = [&](const DrawParticle& p) { return p.y < depth / 4 && heavy.contains(p.id); };
                return front_of(particles_where(world, low), [](const DrawParticle& p) { return p.x; });
            });
            found.within_share("speed of the heavy front / sqrt(g' H)", slope_of(front) / wave_speed, 0.5, 0.15);
            add_picture(found, world);
        });
    }
    return found;
}

/// Water that was compressed by the 0.4 % that is allowed gives that share of its height back as it recovers. Any
/// larger rise of the energy is made from nothing.
Findings dam_energy_case(const CaseOptions& options) {
    const std::string items = tank_text({0.8F, 0.6F, 0.2F}) + water_text({0.3F, 0.4F, 0.2F});
    Findings found;
    Chart chart{"The energy of a dam break", "time (s)", "over that at the start", {}};
    for (const std::string& method : methods_for(options)) {
        for (const std::string& solver :
             solvers_for(options, options.quick ? Names{"dfsph", "iisph"} : all_solvers())) {
            if (!can_use(solver, method)) continue;
            const std::string setup = fmt::format("{}, {}", solver, method);
            found.trial(setup, [&] {
                World world = make_rig(options, 0.02, method, "solver = '" + solver + "'", items);
                const double first = total_energy(world);
                const DataSeries energy =
                    record(world, options.quick ? 2 : 10, setup, [&] { return total_energy(world) / first; });
                found.at_most("largest rise of the energy, over that at the start", largest_rise_of(energy), 0.004);
                if (chart.curves.size() < all_solvers().size()) chart.curves.push_back(energy);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
