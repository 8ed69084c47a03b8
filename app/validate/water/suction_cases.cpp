// Under air at one atmosphere, water holds together below zero gauge pressure, but only where no air can get in.
#include "app/validate/rig.hpp"
#include "app/validate/water/cases.hpp"

namespace wavetank {

/// Every section carries the same flow, so the radius goes as one over the root of the speed of free fall.
Findings falling_stream_case(const CaseOptions& options) {
    constexpr double nozzle = 0.9;
    constexpr double upper = 0.88;
    constexpr double clear = 0.78;
    constexpr double lower = 0.5;
    constexpr double half_slice = 0.02;
    const auto fall_speed = [](double y) { return std::sqrt(1 + 2 * standard_gravity * (nozzle - y)); };
    const std::string items = fmt::format("[[emitter]]\nposition = [0, {}, 0]\nradius = 0.05\nspeed = 1\n", nozzle) +
                              "[[drain]]\nsize = [1, 0.2, 1]\nposition = [0, 0.2, 0]\n";
    Findings found;
    // There is no wall, but a method may bring a solver of its own.
    for (const std::string& method : methods_for(options, {"density-map"})) {
        found.trial(method, [&] {
            World world = make_rig(options, 0.01, method, "", items);
            world.advance_to(0.45);
            std::vector<DrawParticle> at_upper;
            std::vector<DrawParticle> at_clear;
            std::vector<DrawParticle> at_lower;
            run_until(world, options.quick ? 0.6 : 1.5, [&] {
                for (const DrawParticle& p : world.particles()) {
                    if (std::abs(p.y - upper) < half_slice) at_upper.push_back(p);
                    if (std::abs(p.y - clear) < half_slice) at_clear.push_back(p);
                    if (std::abs(p.y - lower) < half_slice) at_lower.push_back(p);
                }
            });
            const auto from_axis_squared = [](const DrawParticle& p) { return p.x * p.x + p.z * p.z; };
            found.between("radius 0.4 m down, over that at the nozzle",
                          std::sqrt(mean_over(at_lower, from_axis_squared) / mean_over(at_upper, from_axis_squared)),
                          std::sqrt(fall_speed(upper) / fall_speed(lower)), -INFINITY, 0.7);
            // From well below the nozzle, which holds the speed of the water in it and so lowers its pressure.
            const auto fall = [&](const std::function<double(const DrawParticle&)>& value) {
                return mean_over(at_lower, value) - mean_over(at_clear, value);
            };
            found.near("gain of v^2 / 2 over g times the fall",
                       fall([](const DrawParticle& p) { return p.vy * p.vy / 2; }) /
                           fall([](const DrawParticle& p) { return -standard_gravity * p.y; }),
                       1, 0.06);
            add_picture(found, world, 0);
        });
    }
    return found;
}

/// The upper tank stands at 0.58 m and the inlet at 0.36 m. The bend is 0.1 m above the level, and full at the start.
Findings siphon_case(const CaseOptions& options) {
    const auto wall = [](float left, float bottom, float right, float top) {
        return box_text("body", {left, bottom, -0.02F}, {right, top, 0.14F});
    };
    const auto water = [](float left, float bottom, float right, float top) {
        return box_text("fluid", {left, bottom, 0}, {right, top, 0.12F});
    };
    const std::string upper_tank = wall(-0.02F, 0.28F, 0.44F, 0.3F) + wall(0.4F, 0.3F, 0.44F, 0.64F);
    const std::string pipe = wall(0.3F, 0.36F, 0.32F, 0.72F) + wall(0.3F, 0.72F, 0.54F, 0.74F) +
                             wall(0.52F, 0.12F, 0.54F, 0.72F) + wall(0.42F, 0.12F, 0.44F, 0.28F);
    const std::string items = tank_text({0.7F, 0.9F, 0.12F}) + upper_tank + pipe + water(0, 0.3F, 0.4F, 0.58F) +
                              water(0.32F, 0.58F, 0.4F, 0.64F) + water(0.32F, 0.64F, 0.52F, 0.72F) +
                              water(0.44F, 0.12F, 0.52F, 0.64F) +
                              "[[drain]]\nsize = [0.7, 0.06, 0.12]\nposition = [0.35, 0.03, 0.06]\n" +
                              probe_text("height", {0.15F, 0.3F, 0.06F});
    Findings found;
    Chart chart{"The level in the upper tank", "time (s)", "height (m)", {}};
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            World world = make_rig(options, 0.02, method, "", items);
            world.advance_to(0.4);
            add_picture(found, world);
            const DataSeries level{method, record_probes(world, 3).front().points};
            found.between("level after 3 s (m)", mean_of(part_of(level, 2.5)), 0.36, -INFINITY, 0.47);
            chart.curves.push_back(level);
        });
    }
    found.charts.push_back(chart);
    return found;
}

/// A full cup is lifted upside down until half of it is out of the water. Its rim stays under, so no air gets in.
Findings lifted_cup_case(const CaseOptions& options) {
    constexpr float width = 0.32F;
    constexpr float depth = 0.4F;
    constexpr float cup_centre = 0.16F;
    constexpr float lift = 0.22F;
    constexpr float gauge_height = 0.44F;
    const std::string items =
        tank_text({width, 0.6F, width}) + water_text({width, depth, width}) +
        fmt::format(
            "[[body]]\nname = 'cup'\nshape = 'bowl'\nradius = 0.12\nheight = 0.24\nthickness = 0.02\nrotation = [180, "
            "0, 0]\nposition = [{0}, {1}, {0}]\nmotion = 'scripted'\nkeyframes = [[0.3, 0, 0, 0], [1.1, 0, {2}, 0]]\n",
            width / 2, cup_centre, lift) +
        probe_text("pressure", {width / 2, gauge_height, width / 2}) + probe_text("height", {0.03F, 0, 0.03F});
    // Of the top 8 cm of the hollow: a flat of radius 48 mm, and then a quarter of an ellipse of 52 by 210 mm.
    const double room = 0.08 * mean_of(theory_curve("", 0.08, [](double below) {
                            return pi * std::pow(0.048 + 0.052 * std::sqrt(1 - std::pow(1 - below / 0.21, 2)), 2);
                        }));
    Findings found;
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            World world = make_rig(options, 0.02, method, "", items);
            // In the part of the cup that ends above the water outside.
            const auto held = [&] {
                const BodyView cup = body_named(world, "cup");
                const float top = cup.state.pose.position[1] + 0.11F;
                return count_where(world, [&](const DrawParticle& p) {
                    const float below_top = top - p.y;
                    const float inner_radius = 0.07F + 0.4F * below_top;
                    return below_top > 0 && below_top < 0.09F &&
                           std::hypot(p.x - width / 2, p.z - width / 2) < inner_radius;
                });
            };
            world.advance_to(options.quick ? 1.5 : 4);
            const std::vector<DataSeries> probes = record_probes(world, world.clock() + 0.5);
            found.between("share of its top that is full", held() * cube(world.spacing()) / room, 1, 0.9, INFINITY);
            found.within_share("pressure in it (Pa)", mean_of(probes[0]),
                               density_of_water * standard_gravity * (mean_of(probes[1]) - gauge_height), 0.25);
            add_picture(found, world);
        });
    }
    return found;
}

/// Air gets behind water on a ceiling from its edges, so suction cannot hold it there.
Findings ceiling_case(const CaseOptions& options) {
    constexpr float spacing = 0.02F;
    constexpr float ceiling = 0.6F;
    const auto drops = [&](float gap, const std::string& extra) {
        std::string text = tank_text({1.3F, ceiling, 0.6F}) + "[[drain]]\nsize = [3, 0.4, 3]\n";
        for (const auto& [left, across] : {std::pair(0.1F, 3.0F), {0.4F, 6.0F}, {0.8F, 16.0F}}) {
            const float side = across * spacing;
            text += box_text("fluid", {left, ceiling - gap - min(across, 6.0F) * spacing, 0.3F - side / 2},
                             {left + side, ceiling - gap, 0.3F + side / 2}, extra);
        }
        return text;
    };
    const auto on_ceiling = [](const DrawParticle& p) { return p.y > ceiling - 2 * spacing; };
    Findings found;
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            World set = make_rig(options, spacing, method, "", drops(0, ""));
            set.advance_to(0.2);
            const auto smallest = particles_where(set, [](const DrawParticle& p) { return p.x < 0.3F; });
            found.within_share("smallest drop's speed after 0.2 s (m/s)",
                               mean_over(smallest, [](const DrawParticle& p) { return -p.vy; }), 0.2 * standard_gravity,
                               0.1);
            add_picture(found, set, 0.3);
            set.advance_to(0.6);
            found.at_most("particles left 0.6 s after being set there", count_where(set, on_ceiling), 0);

            World thrown = make_rig(options, spacing, method, "", drops(2 * spacing, "velocity = [0, 2, 0]"));
            thrown.advance_to(1);
            found.at_most("particles left 1 s after being thrown there", count_where(thrown, on_ceiling), 0);
        });
    }
    return found;
}

}  // namespace wavetank
