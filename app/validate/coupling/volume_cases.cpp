// Whatever holds the water back or presses on it, it keeps its volume.
#include "app/validate/coupling/accounts.hpp"
#include "app/validate/coupling/cases.hpp"
#include "sim/geometry/shape.hpp"

namespace wavetank {
namespace {

std::vector<double> spacings_for(const CaseOptions& options) {
    return options.quick ? std::vector{0.02} : std::vector{0.02, 0.04 / 3};
}

std::string spacing_text(double spacing) {
    return fmt::format("{:.0f} mm", 1000 * spacing);
}

struct Basin {
    const char* name;
    std::string items;
    double floor_area;
};

struct Vessel {
    const char* name;
    std::string items;  ///< a dynamic body named "vessel", and its water
};

std::vector<Vessel> vessels() {
    const auto bowl = [](double density) {
        return "[[fluid]]\nshape = 'sphere'\nradius = 0.09\nposition = [0, 0.11, 0]\n"
               "[[body]]\nname = 'vessel'\nshape = 'bowl'\nradius = 0.15\nposition = [0, 0.0525, 0]\n" +
               dynamic_text(density);
    };
    const std::string boat =
        box_text("fluid", {-0.18F, 0.02F, -0.08F}, {0.06F, 0.12F, 0.08F}) +
        "[[body]]\nname = 'vessel'\nshape = 'boat'\nsize = [0.5, 0.16, 0.26]\nposition = [0, 0.08, 0]\n" +
        dynamic_text(20);
    const std::string bucket =
        cylinder_text("fluid", 0.1, 0.16, {}) +
        cylinder_text("body", 0.1, 0.24, {}, "name = 'vessel'\ncontainer = true\n" + dynamic_text(20));
    return {{"bowl of density 500", bowl(500)},
            {"bowl of density 20", bowl(20)},
            {"boat of density 20", boat},
            {"bucket of density 20", bucket}};
}

struct Pinch {
    const char* name;
    std::string items;  ///< with a dynamic body named "block"
    double rest;        ///< the height at which the block's centre must come to rest
};

std::vector<Pinch> pinches() {
    const std::string shallow = tank_text({0.4F, 0.4F, 0.3F}) + water_text({0.4F, 0.08F, 0.3F});
    const auto block = [](double density) {
        return box_text("body", {0.1F, 0.12F, 0.07F}, {0.3F, 0.18F, 0.23F}, "name = 'block'\n" + dynamic_text(density));
    };
    const auto hand = [](Vec4 target) { return "[hand]\nholds = 'block'\ntarget = " + vector_text(target) + "\n"; };
    const std::string piston =
        tank_text({0.16F, 0.4F, 0.16F}) + water_text({0.16F, 0.16F, 0.16F}) +
        box_text("body", {0.001F, 0.16F, 0.001F}, {0.159F, 0.26F, 0.159F}, "name = 'block'\n" + dynamic_text(500));
    return {{"steel drops to the floor", shallow + block(7800), 0.03},
            {"the hand presses wood to the floor", shallow + block(500) + hand({0.2F, -1, 0.15F}), 0.03},
            {"the hand presses it into a corner", shallow + block(500) + hand({1.5F, -1, 0.15F}), 0.03},
            {"the hand presses a tight piston", piston + hand({0.08F, -1, 0.08F}), 0.21}};
}

}  // namespace

/// No shape of a given volume has its centre of mass lower than a level pool's, which checks the volume without the
/// simulation's own densities.
Findings friction_case(const CaseOptions& options) {
    constexpr double after_impact = 0.6;
    const std::array basins{Basin{"box", tank_text({0.8F, 0.6F, 0.2F}) + water_text({0.3F, 0.4F, 0.2F}), 0.8 * 0.2},
                            Basin{"round",
                                  cylinder_text("body", 0.2, 0.6, {}, "name = 'tank'\ncontainer = true") +
                                      box_text("fluid", {-0.2F, 0, -0.2F}, {-0.02F, 0.32F, 0.2F}),
                                  pi * 0.2 * 0.2}};
    Findings found;
    Chart chart{"A dam break with friction", "time (s)", "mean compression", {}};
    const auto run = [&](const std::string& method, const Basin& basin, double friction, double spacing) {
        const std::string setup =
            fmt::format("{}, {}, {}, friction {}", method, spacing_text(spacing), basin.name, friction);
        found.trial(setup, [&] {
            World world = make_rig(options, spacing, method, fmt::format("friction = {}", friction), basin.items);
            const DataSeries compression =
                record_compression(world, options.quick ? 2 : 10, fmt::format("{}, friction {}", basin.name, friction));
            const double depth = world.particle_count() * std::pow(spacing, 3) / basin.floor_area;
            found.at_most("compression after the impact", highest_of(part_of(compression, after_impact)),
                          allowed_compression);
            found.at_least("centre of mass over a level pool's", level_of(world) / depth, 0.98);
            found.at_most("leaks", leaks_of(world), 0);
            if (chart.curves.size() < 4) chart.curves.push_back(compression);
        });
    };
    for (const std::string& method : methods_for(options)) {
        for (const double spacing : spacings_for(options)) {
            for (const Basin& basin : basins) {
                for (const double friction : {0.3, 1.0, 2.0, 500.0}) run(method, basin, friction, spacing);
            }
        }
    }
    found.charts.push_back(chart);
    return found;
}

Findings vessels_case(const CaseOptions& options) {
    constexpr double after_impact = 0.5;
    const std::string tank = box_text("body", {-0.3F, 0, -0.3F}, {0.3F, 0.6F, 0.3F}, "name = 'tank'\ncontainer = true");
    Findings found;
    for (const std::string& method : methods_for(options)) {
        for (const double spacing : spacings_for(options)) {
            for (const Vessel& vessel : vessels()) {
                found.trial(fmt::format("{}, {}, {}", method, spacing_text(spacing), vessel.name), [&] {
                    World world = make_rig(options, spacing, method, "", tank + vessel.items);
                    const Vec4 place = body_named(world, "vessel").state.pose.position;
                    double moved = 0;
                    const DataSeries compression = record(world, options.quick ? 2 : 10, "", [&] {
                        moved =
                            std::max<double>(moved, length(body_named(world, "vessel").state.pose.position - place));
                        return world.stats().density_error;
                    });
                    found.at_most("compression after the impact", highest_of(part_of(compression, after_impact)),
                                  allowed_compression);
                    found.at_most("furthest that it moves (mm)", 1000 * moved, 3);
                    found.at_most("leaks", leaks_of(world), 0);
                    add_picture(found, world, 0);
                });
            }
        }
    }
    return found;
}

/// Water under a block slides out, so the block reaches the floor. Water with no way out stops it.
Findings pinch_case(const CaseOptions& options) {
    constexpr double spacing = 0.02;
    const double duration = options.quick ? 1.2 : 4;
    Findings found;
    for (const std::string& method : methods_for(options)) {
        for (const Pinch& pinch : pinches()) {
            found.trial(fmt::format("{}, {}", method, pinch.name), [&] {
                World world = make_rig(options, spacing, method, "", pinch.items);
                const DataSeries compression = record_compression(world, duration, "");
                const BodyView block = body_named(world, "block");
                const double inside = count_where(world, [&](const DrawParticle& p) {
                    return block.shape->bounds.contains(block.state.pose.to_local(p.position()));
                });
                found.at_most("lasting compression", highest_of(part_of(compression, duration / 2)),
                              allowed_compression);
                found.at_most("leaks", leaks_of(world) + inside, 0);
                // A last layer of particles may stop the block, but it may not sink into the floor or the water.
                found.between("block's height over its place (spacings)",
                              (block.state.centre[1] - pinch.rest) / spacing, 0, -0.15, 1.2);
                add_picture(found, world);
            });
        }
    }
    return found;
}

/// A pinned jelly cube that touches nothing must make no difference to a block that presses water to the floor.
Findings far_solid_case(const CaseOptions& options) {
    const std::string press = tank_text({0.4F, 0.6F, 0.3F}) + water_text({0.4F, 0.075F, 0.3F}) +
                              box_text("body", {0.05F, 0.12F, 0.075F}, {0.25F, 0.18F, 0.225F},
                                       "motion = 'scripted'\nkeyframes = [[0, 0, 0, 0], [0.6, 0, -0.12, 0]]");
    const std::string cube = box_text("solid", {0.305F, 0.475F, 0.195F}, {0.355F, 0.525F, 0.245F},
                                      "material = 'jelly'\npins = [[-1, -1, -1, 1, 1, 1]]");
    Findings found;
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            const auto level_after = [&](const std::string& items) {
                World world = make_rig(options, 0.025, method, "", items);
                world.advance_to(1);
                add_picture(found, world, 0.21);
                const auto water = particles_where(world, [](const DrawParticle& p) { return p.is_fluid(); });
                return mean_over(water, [](const DrawParticle& p) { return p.y; });
            };
            const double with_cube = level_after(press + cube);
            found.near("water's mean height with the cube, over that without", with_cube / level_after(press), 1, 0.03);
        });
    }
    return found;
}

}  // namespace wavetank
