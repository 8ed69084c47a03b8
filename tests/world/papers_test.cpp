// The papers' schemes: what chooses them, where their walls stand, and what happens at a switch.
#include "sim/scene/papers.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "sim/boundary/walls.hpp"
#include "sim/io/saved_scene.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/world/world.hpp"

namespace wavetank {
namespace {

Scene with_paper(Scene scene, const std::string& paper) {
    apply_command(scene, SetParameter{"simulation.paper", paper});
    return scene;
}

World pool(const std::string& settings, double tank_height = 0.6) {
    return World(parse_scene(fmt::format(R"(
        [simulation]
        spacing = 0.025
        dimensions = 2
        {}
        [[fluid]]
        size = [0.5, 0.3, 0.2]
        position = [0, 0.15, 0]
        [[body]]
        size = [0.5, {}, 0.2]
        position = [0, {}, 0]
        container = true)",
                                         settings, tank_height, tank_height / 2)));
}

TEST(Papers, TheScenesOwnKeysWinEvenWithOurValuesAndAfterSaving) {
    const Scene written = parse_scene("[simulation]\nsolver = 'dfsph'\nxsph = 0.2");
    for (const Scene& scene :
         {written, parse_scene(format_scene(written)), read_saved_scene(format_saved_scene(written), "state")}) {
        const Scene band = with_paper(scene, "band");
        EXPECT_EQ(band.simulation.solver, SolverKind::dfsph);
        EXPECT_EQ(band.simulation.xsph, 0.2);
        EXPECT_EQ(band.simulation.boundary, BoundaryKind::pressure);
        EXPECT_FALSE(band.simulation.guard);
        EXPECT_TRUE(parse_scene(format_scene(band)) == band);
        EXPECT_TRUE(with_paper(read_saved_scene(format_saved_scene(band), "state"), "none") == written);
    }
}

TEST(Papers, AnUndoneChoiceFollowsThePaperAgain) {
    Scene scene;
    const Command choice = SetParameter{"simulation.solver", std::string("pbf")};
    const std::vector<Command> back = inverse_of(scene, choice);
    apply_command(scene, choice);
    for (const Command& command : back) apply_command(scene, command);
    EXPECT_EQ(with_paper(scene, "shao").simulation.solver, SolverKind::pcisph);
}

/// The distances are from quadratures of each paper's wall term. Koschier's ramp adds up to one spacing, and its
/// smoothing to a quarter of the kernel's variance of 0.3.
TEST(Papers, EachWallHoldsTheFirstLayerWhereItsEquationSays) {
    for (const auto& [paper, distance] :
         {std::pair("none", 0.5), {"koschier", 0.5 + 1.075}, {"chang", 0.85}, {"karrer", 1.1}, {"band", 1.0}}) {
        EXPECT_NEAR(standoff_of(boundary_setup(with_paper({}, paper), {}, 1)), distance, 0.015) << paper;
    }
}

TEST(Papers, StillWaterNeitherBurstsNorLeaksAtTheStartOrAtASwitch) {
    // A fall through two spacings.
    constexpr double burst = 1;
    for (const std::string paper : {"koschier", "chang", "shao", "karrer", "band"}) {
        World filled = pool("paper = '" + paper + "'");
        World switched = pool("");
        switched.advance_to(0.05);
        switched.apply(SetParameter{"simulation.paper", paper});
        EXPECT_EQ(switched.stats().fluid_particles, 240) << paper;
        for (World* world : {&filled, &switched}) {
            float fastest = 0;
            for (; world->clock() < 0.25; world->step()) fastest = max(fastest, world->stats().max_speed);
            EXPECT_LT(fastest, burst) << paper;
            EXPECT_EQ(world->stats().leaked_particles, 0) << paper;
        }
    }
}

TEST(Papers, AFullTankLosesWhatItsNewWallsDisplace) {
    World world = pool("", 0.3);
    world.apply(SetParameter{"simulation.paper", std::string("band")});
    // Each wall moves in by half a spacing.
    EXPECT_NEAR(world.stats().fluid_particles, 19 * 11, 8);
    EXPECT_EQ(world.take_notes().size(), 1U);
}

TEST(Baselines, AStateEquationIsCompressedByItsOwnWeight) {
    constexpr double sound_speed = 15;
    World world = pool(fmt::format("solver = 'wcsph'\nsound_speed = {}", sound_speed));
    world.advance_to(0.6);
    double mean = 0;
    constexpr int steps = 300;
    for (int k = 0; k < steps; ++k, world.step()) mean += world.stats().density_error / steps;
    const double by_half_the_depth = 9.81 * 0.15 / (sound_speed * sound_speed);
    EXPECT_NEAR(mean, by_half_the_depth, 0.2 * by_half_the_depth);
}

TEST(Baselines, ASpringCarriesADropAtItsWeightOverItsStiffness) {
    World world(parse_scene(R"(
        simulation = {spacing = 0.1, boundary = 'penalty', wall_stiffness = 1000, guard = false, jitter = 0}
        fluid = [{points = [[0, 0.05, 0]]}]
        body = [{size = [1, 1, 1], position = [0, 0.5, 0], container = true}])"));
    double lowest = 1;
    for (; world.clock() < 0.3; world.step()) lowest = std::min<double>(lowest, world.particles()[0].y);
    // Let go where the spring begins, it swings to twice that depth.
    EXPECT_NEAR(0.05 - lowest, 2 * 9.81 / 1000, 1e-3);
}

}  // namespace
}  // namespace wavetank
