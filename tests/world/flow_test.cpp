// Spray, the length of a step, and slow flow.
#include <gtest/gtest.h>

#include <map>

#include "tests/world/scenes.hpp"

namespace wavetank {
namespace {

Scene in_a_tank(const std::string& settings, const std::string& fluids) {
    return parse_scene("[simulation]\nspacing = 0.02\n" + settings +
                       "\n[[body]]\nsize = [0.4, 0.4, 0.12]\nposition = [0.2, 0.2, 0.06]\ncontainer = true\n" + fluids);
}

/// Two iterations are all that a few drops get in a large scene, since the tolerance is on the mean.
TEST(Spray, LeavesAWallSlowerThanItCame) {
    const std::string drops =
        "[[fluid]]\nvelocity = [0, -4, 0]\nsurface_tension = 0\npoints = [[0.05, 0.06, 0.06], [0.11, 0.063, 0.06], "
        "[0.17, 0.066, 0.06], [0.23, 0.069, 0.06], [0.29, 0.072, 0.06], [0.35, 0.075, 0.06]]\n";
    for (const std::string solver : {"dfsph", "iisph", "pcisph", "pbf"}) {
        for (const std::string dt : {"0.002", "0.004"}) {
            World world(in_a_tank(
                "gravity = [0, 0, 0]\nmax_iterations = 2\nsolver = '" + solver + "'\nfixed_dt = " + dt, drops));
            world.advance_to(0.04);
            EXPECT_LT(world.stats().max_speed, 4) << solver << " " << dt;
        }
    }
}

TEST(Spray, OneFastDropShortensTheStepHalfAsMuch) {
    const std::string fluids =
        "[[fluid]]\nsize = [0.4, 0.1, 0.12]\nposition = [0.2, 0.05, 0.06]\n"
        "[[fluid]]\nvelocity = [0, 10, 0]\npoints = [[0.2, 0.2, 0.06]]\n";
    const auto first_step = [&](const std::string& share) {
        World world(in_a_tank("spray_share = " + share, fluids));
        world.step();
        return world.stats().dt;
    };
    constexpr double strict = 0.4 * 0.02 / 10;
    EXPECT_NEAR(first_step("0"), strict, 1e-8);
    EXPECT_NEAR(first_step("0.1"), strict * std::pow(60.1, 0.125), 1e-6);
}

TEST(Spray, AStrayFarAboveDoesNotShortenTheFirstStep) {
    const auto first_step = [](const std::string& stray) {
        World world(in_a_tank("", "[[fluid]]\nsize = [0.4, 0.3, 0.12]\nposition = [0.2, 0.15, 0.06]\n" + stray));
        world.step();
        return world.stats().dt;
    };
    EXPECT_NEAR(first_step("[[fluid]]\npoints = [[0, 1000, 0]]") / first_step(""), 1, 1e-3);
}

TEST(Spray, IsSqueezedOutFromUnderAFlatPress) {
    World world(in_a_tank("",
                          "[[fluid]]\npoints = [[0.21, 0.01, 0.06]]\n"
                          "[[body]]\nsize = [0.08, 0.04, 0.08]\nposition = [0.2, 0.04, 0.06]\nmotion = 'scripted'\n"
                          "velocity = [0, -0.05, 0]\n"));
    world.advance_to(0.42);
    EXPECT_EQ(world.stats().leaked_particles, 0);
    EXPECT_GT(world.particles().front().x, 0.24F);
}

/// One of the two is too far from the other for the CPU's shortcut in the pressure passes.
TEST(DistantWater, MovesLikeTheSameWaterNearby) {
    const auto dam_at = [](const std::string& z) {
        return "[[fluid]]\nsize = [0.16, 0.16, 0.12]\nposition = [0.08, 0.08, " + z +
               "]\n[[body]]\nsize = [0.4, 0.4, 0.12]\nposition = [0.2, 0.2, " + z + "]\ncontainer = true\n";
    };
    World world(parse_scene("[simulation]\nspacing = 0.02\njitter = 0\n" + dam_at("-3") + dam_at("3")));
    world.advance_to(0.06);
    std::map<std::uint32_t, Vec4> positions;
    for (const DrawParticle& p : world.particles()) positions[p.id] = p.position();
    ASSERT_EQ(positions.size(), 2 * 384);
    for (std::uint32_t id = 0; id < 384; ++id)
        ASSERT_LT(length(positions[id + 384] - positions[id] - Vec4(0, 0, 6)), 0.01F * world.spacing()) << id;
    EXPECT_GT(world.stats().bounds.high.x, 0.16F);
}

/// A breaking wave is where a first-order prediction misses most, and `iisph` keeps to first order.
TEST(FastShear, LeavesLessCompressionThanFirstOrderDoes) {
    const auto compression = [](const std::string& solver) {
        World world(in_a_tank("tolerance = 2e-5\nsolver = '" + solver + "'",
                              "[[fluid]]\nsize = [0.16, 0.3, 0.12]\nposition = [0.08, 0.15, 0.06]\n"));
        world.advance_to(0.6);
        double sum = 0;
        for (int k = 0; k < 100; ++k) {
            world.step();
            sum += world.stats().density_error;
        }
        return sum / 100;
    };
    EXPECT_LT(compression("dfsph"), 0.7 * compression("iisph"));
}

/// Once level, the oil's centre is above the middle of the tank; it starts a quarter of the tank to one side.
TEST(SlowFlow, OilLevelsOverWaterOnlyWithTheShearCorrection) {
    const std::string fluids =
        "[[fluid]]\nsize = [0.2, 0.24, 0.12]\nposition = [0.1, 0.12, 0.06]\n"
        "[[fluid]]\nsize = [0.2, 0.24, 0.12]\nposition = [0.3, 0.12, 0.06]\nmaterial = 'oil'\n";
    const auto way_left = [&](const std::string& corrected) {
        World world(in_a_tank("tolerance = 3e-4\nshear_correction = " + corrected, fluids));
        world.advance_to(3);
        double sum = 0;
        for (const DrawParticle& p : world.particles()) sum += p.id >= 720 ? (p.x - 0.2) / 0.1 / 720 : 0;
        return sum;
    };
    EXPECT_LT(std::abs(way_left("true")), 0.25);
    EXPECT_GT(way_left("false"), 0.5);
}

}  // namespace
}  // namespace wavetank
