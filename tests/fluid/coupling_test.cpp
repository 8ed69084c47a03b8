#include <fmt/core.h>
#include <gtest/gtest.h>

#include "sim/fluid/coupling/impedance.hpp"
#include "tests/world/scenes.hpp"

namespace wavetank {
namespace {

std::string tank_of_water(float width, float depth) {
    return fmt::format(
        "[[body]]\nname = 'tank'\ncontainer = true\nsize = [{0}, 1, {0}]\nposition = [0, 0.5, 0]\n"
        "[[fluid]]\nsize = [{0}, {1}, {0}]\nposition = [0, {2}, 0]\n",
        width, depth, depth / 2);
}

TEST(Impedance, IsTheSumOfItsMassesAndItsMobilityIsItsInverse) {
    for (const float size : {1e-4F, 1.0F, 100.0F}) {
        const float mass = 1000 * cube(size);
        const std::vector<std::pair<Vec4, Vec4>> pushes{{size * Vec4(1, 0.2F, -0.5F), normalized({1, 2, 3})},
                                                        {size * Vec4(-0.7F, 1, 0.1F), {0, 1, 0}},
                                                        {size * Vec4(0.3F, -0.9F, 0.8F), normalized({-1, 0, 1})}};
        const BodyVelocity u{{0.3F, -1, 0.5F}, Vec4(2, 0.4F, -1) / size};
        Impedance fluid;
        Impulse expected;
        for (const auto& [lever, direction] : pushes) {
            fluid.add(mass, lever, direction);
            expected =
                expected + impulse_at(lever, mass * dot(u.linear + cross(u.angular, lever), direction) * direction);
        }
        EXPECT_LT(length((fluid * u - expected).linear), 1e-5F * mass);
        EXPECT_LT(length((fluid * u - expected).angular), 1e-5F * mass * size);

        const BodyInertia body{.mass = 0.01F * mass, .inertia = 0.004F * mass * square(size) * Mat3{}};
        const BodyVelocity found = mobility_with(body, fluid) * (body.momentum(u) + expected);
        EXPECT_LT(length(found.linear - u.linear), 2e-3F) << size;
        EXPECT_LT(length(found.angular - u.angular) * size, 2e-3F) << size;
    }
}

TEST(Coupling, APistonOfAnyWeightRestsOnWaterAndTheFloorCarriesBoth) {
    for (const int density : {1, 7800}) {
        World world(parse_scene(
            "[simulation]\nspacing = 0.02\n" + tank_of_water(0.12F, 0.12F) +
            fmt::format(
                "[[body]]\nname = 'piston'\nsize = [0.118, 0.06, 0.118]\nposition = [0, 0.15, 0]\n"
                "motion = 'dynamic'\ndensity = {}\n[[joint]]\nkind = 'slider'\nbody = 'piston'\naxis = [0, 1, 0]",
                density)));
        world.advance_to(0.3);
        double load = 0;
        for (int step = 0; step < 100; ++step) {
            world.step();
            load -= world.bodies()[0].force.y / 100;
        }
        EXPECT_GT(world.bodies()[1].state.centre.y, 0.147F) << density;
        EXPECT_NEAR(load / (9.81 * (1000 * std::pow(0.12, 3) + density * 0.118 * 0.118 * 0.06)), 1, 0.03) << density;
    }
}

TEST(Coupling, FrictionKeepsTheVolumeWithEverySolver) {
    for (const char* solver : {"dfsph", "iisph", "pcisph", "pbf", "projection"}) {
        World world(small_dam(fmt::format("friction = 2\nsolver = '{}'", solver)));
        world.advance_to(1);
        EXPECT_LT(world.stats().density_error, 0.004) << solver;
        EXPECT_EQ(world.stats().leaked_particles, 0) << solver;
    }
}

TEST(Coupling, AnyNumberOfBodiesActsOnOneParticle) {
    const auto wall_density = [](int balls) {
        std::string text =
            "[simulation]\nspacing = 1\njitter = 0\nboundary = 'volume-map'\n[[fluid]]\npoints = [[0, 0, 0]]\n";
        for (int k = 0; k < balls; ++k) {
            const int side = k % 2 == 0 ? 1 : -1;
            const auto along = [&](int axis) { return k / 2 == axis ? 1.6 * side : 0.0; };
            text += fmt::format("[[body]]\nshape = 'sphere'\nradius = 1\nposition = [{}, {}, {}]\n", along(0), along(1),
                                along(2));
        }
        return World(parse_scene(text)).inspect(0).value().wall_density;
    };
    EXPECT_GT(wall_density(1), 0.01F);
    EXPECT_NEAR(wall_density(6) / wall_density(1), 6, 0.2);
}

}  // namespace
}  // namespace wavetank
