// What floats, and which way up.
#include "app/validate/coupling/accounts.hpp"
#include "app/validate/coupling/cases.hpp"

namespace wavetank {
namespace {

/// In degrees, about the body's own z axis.
double heel_of(const World& world, const std::string& body) {
    const Mat3 axes = body_named(world, body).state.pose.rotation;
    return std::atan2(axes.x[1], axes.y[1]) * 180 / pi;
}

}  // namespace

/// The raft starts near its floating depth, and is stable: its metacentric height is 0.065 m.
Findings raft_case(const CaseOptions& options) {
    constexpr float deck = 0.2136667F;
    const std::string items =
        tank_text({0.5F, 0.5F, 0.5F}) + water_text({0.5F, 0.16F, 0.5F}) +
        box_text("body", {0.1F, deck - 0.1F, 0.1F}, {0.4F, deck, 0.4F}, "name = 'raft'\n" + dynamic_text(30)) +
        box_text("body", {0.2F, deck, 0.2F}, {0.3F, deck + 0.05F, 0.3F}, "name = 'load'\n" + dynamic_text(7800));
    Findings found;
    for (const std::string& method : methods_for(options)) {
        for (const double spacing : options.quick ? std::vector{0.02} : std::vector{0.02, 0.04 / 3}) {
            found.trial(fmt::format("{}, {:.0f} mm", method, 1000 * spacing), [&] {
                World world = make_rig(options, spacing, method, "", items);
                const auto on_raft = [&] {
                    return body_named(world, "raft").state.pose.to_local(body_named(world, "load").state.centre);
                };
                const Vec4 place = on_raft();
                const DataSeries shift =
                    record(world, options.quick ? 2 : 4, "", [&] { return length(on_raft() - place); });
                found.at_most("furthest that the load leaves its place (mm)", 1000 * highest_of(shift), 3);
                found.at_most("leaks", leaks_of(world), 0);
                add_picture(found, world);
            });
        }
    }
    return found;
}

/// A long box of relative density q floats upright if its beam over its height exceeds sqrt(6 q (1 - q)). One that is a
/// tenth wider must come back from a heel, and one that is a tenth narrower must fall on, to 34 degrees.
Findings metacentre_case(const CaseOptions& options) {
    constexpr float height = 0.16F;
    constexpr float box_length = 0.26F;
    constexpr float depth = 0.18F;
    constexpr double first_heel = 10;
    const double limit = std::sqrt(6 * 0.5 * 0.5);
    const Vec4 tank(0.44F, 0.4F, 0.38F);
    const double duration = options.quick ? 3 : 6;
    Findings found;
    Chart chart{"A floating box is let go at a heel", "time (s)", "heel (degrees)", {}};
    for (const std::string& method : methods_for(options)) {
        const auto last_heel = [&](double share_of_limit) {
            const Vec4 half = Vec4(static_cast<float>(share_of_limit * limit) * height, height, box_length) / 2;
            const Vec4 centre(tank[0] / 2, depth, tank[2] / 2);
            World world = make_rig(options, 0.02, method, "",
                                   tank_text(tank) + water_text({tank[0], depth, tank[2]}) +
                                       box_text("body", centre - half, centre + half,
                                                fmt::format("name = 'box'\nrotation = [0, 0, {}]\n", first_heel) +
                                                    dynamic_text(density_of_water / 2)));
            const DataSeries& heel = chart.curves.emplace_back(
                record(world, duration, fmt::format("{}, {} of the limit", method, share_of_limit),
                       [&] { return heel_of(world, "box"); }));
            // It rolls with a period of about 1.7 s.
            return std::abs(mean_of(part_of(heel, duration - 1.7)));
        };
        found.trial(method, [&] {
            found.between("heel at 1.1 times the limit (degrees)", last_heel(1.1), 0, -INFINITY, first_heel / 2);
            found.between("heel at 0.9 times the limit (degrees)", last_heel(0.9), 34.4, 1.5 * first_heel, INFINITY);
        });
    }
    found.charts.push_back(chart);
    return found;
}

/// A boat is let go at a heel of 20 degrees, with its weight near its keel or above its deck.
Findings ballast_case(const CaseOptions& options) {
    constexpr float depth = 0.2F;
    constexpr double first_heel = 20;
    const Vec4 tank(0.52F, 0.5F, 0.52F);
    const double duration = options.quick ? 2 : 5;
    Findings found;
    Chart chart{"A boat is let go at a heel", "time (s)", "heel (degrees)", {}};
    for (const std::string& method : methods_for(options)) {
        const auto heel_with = [&](double centre_height) {
            // It starts just above the water, so that it is dry inside.
            const std::string boat = fmt::format(
                "[[body]]\nname = 'boat'\nshape = 'boat'\nsize = [0.4, 0.16, 0.2]\nposition = {}\nrotation = [{}, 0, "
                "0]\n"
                "motion = 'dynamic'\nmass = 1.5\ncenter_of_mass = [-0.03, {}, 0]\n",
                vector_text({tank[0] / 2, depth + 0.09F, tank[2] / 2}), first_heel, centre_height);
            World world =
                make_rig(options, 0.02, method, "", tank_text(tank) + water_text({tank[0], depth, tank[2]}) + boat);
            return chart.curves.emplace_back(
                record(world, duration, fmt::format("{}, centre at {} m", method, centre_height), [&] {
                    const Mat3 axes = body_named(world, "boat").state.pose.rotation;
                    return std::atan2(-axes.z[1], axes.y[1]) * 180 / pi;
                }));
        };
        found.trial(method, [&] {
            found.near("heel at the end with ballast (degrees)", mean_of(part_of(heel_with(-0.06), duration - 1)), 0,
                       5);
            found.at_least("largest heel when top-heavy (degrees)", highest_of(heel_with(0.08)), 80);
        });
    }
    found.charts.push_back(chart);
    return found;
}

/// No particle fits under a box that lies on the floor, but real water gets there.
Findings box_on_floor_case(const CaseOptions& options) {
    constexpr double spacing = 0.02;
    constexpr double light = 300;
    const Vec4 pool(0.32F, 0.16F, 0.24F);
    const Vec4 size(0.12F, 0.08F, 0.12F);
    const double volume = size[0] * size[1] * size[2];
    const auto tank_with = [&](const std::string& method, double density, const std::string& water) {
        const Vec4 corner(0.14F, 0, 0.06F);
        return make_rig(options, spacing, method, "",
                        tank_text(pool + Vec4(0, 0.24F, 0)) + water +
                            box_text("body", corner, corner + size, "name = 'box'\n" + dynamic_text(density)) +
                            probe_text("force", {}, "body = 'box'"));
    };
    // Upright and afloat, its centre stands over the level by a half less its relative density, in heights.
    const auto check_afloat = [&](Findings& found, const std::string& name, World world, double time) {
        world.advance_to(time);
        const double water = world.particle_count() * std::pow(spacing, 3);
        const double level = (water + volume * light / density_of_water) / (pool[0] * pool[2]);
        const DataSeries centre =
            record(world, time + 0.6, "", [&] { return body_named(world, "box").state.centre[1]; });
        found.near(name + " (heights)", (mean_of(centre) - level) / size[1], 0.5 - light / density_of_water, 0.15);
        add_picture(found, world);
    };
    // It fills the tank to about the same depth, and falls beside the box.
    const std::string tap = "[[emitter]]\nposition = [0.06, 0.2, 0.12]\nradius = 0.04\nspeed = 1\nstop = 2.2\n";
    Findings found;
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            check_afloat(found, "light box over the level once a tap has filled the tank",
                         tank_with(method, light, tap), 2.6);
            check_afloat(found, "light box over the level if it starts under water",
                         tank_with(method, light, water_text(pool)), 1.4);
            World world = tank_with(method, 2000, water_text(pool));
            world.advance_to(0.8);
            found.within_share("lift on a heavy box (N)", mean_of(record_probes(world, 1.3)[1]),
                               density_of_water * standard_gravity * volume, 0.1);
        });
    }
    return found;
}

}  // namespace wavetank
