// 2D and periodic sides.
#include <gmock/gmock.h>

#include "sim/world/parts.hpp"
#include "sim/world/setup_warnings.hpp"
#include "tests/world/scenes.hpp"

namespace wavetank {
namespace {

using testing::Contains;
using testing::HasSubstr;

const std::string pool = R"(
    [[body]]
    name = "tank"
    size = [0.4, 0.4, 0.3]
    position = [0.2, 0.2, 0.15]
    container = true
    [[fluid]]
    name = "water"
    size = [0.4, 0.2, 0.3]
    position = [0.2, 0.1, 0.15]
)";

Scene scene_of(const std::string& settings, const std::string& items) {
    return parse_scene("[simulation]\nspacing = 0.02\n" + settings + "\n" + items, "test", {});
}

TEST(Plane, ReportsAreForAMetreOfWidthWithEveryWall) {
    for (const std::string method :
         {"mirrored", "consistent", "pressure", "corrected", "density-map", "volume-map", "semi-analytical"}) {
        World world(scene_of("dimensions = 2\nboundary = '" + method + "'", pool + R"(
            [[probe]]
            kind = "force"
            body = "tank"
            average = 0.3
            [[probe]]
            kind = "volume"
            position = [0.2, 0.2, 0]
            size = [1, 1, 0.01]
        )"));
        world.advance_to(0.6);
        EXPECT_EQ(world.particle_count(), 200);
        EXPECT_NEAR(world.read_probes()[1], -9810 * 0.4 * 0.2, 8) << method;
        EXPECT_NEAR(world.read_probes()[3], 0.4 * 0.2, 1e-6) << method;
        EXPECT_NEAR(world.stats().potential_energy, 9810 * 0.4 * 0.2 * 0.1, 1.5) << method;
    }
}

TEST(Plane, NothingLeavesIt) {
    World world(scene_of("dimensions = 2\ngravity = [1, -9, 3]\nfriction = 0.2", pool + R"(
        [foam]
        amount = 1
        [[body]]
        name = "duck"
        shape = "duck"
        fit = 0.15
        position = [0.2, 0.3, 0.16]
        rotation = [10, 20, 30]
        velocity = [1, -1, 1]
        angular_velocity = [100, 100, 100]
        motion = "dynamic"
        density = 2000
    )"));
    world.advance_to(0.8);
    for (const DrawParticle& particle : world.particles()) ASSERT_EQ(particle.z, world.plane());
    const BodyState duck = world.bodies()[1].state;
    EXPECT_EQ(duck.pose.position.z, world.plane());
    EXPECT_NEAR(duck.pose.rotation.z.z, 1, 1e-6);
    EXPECT_GT(duck.centre.y, 0.01) << "it rests on the floor";
    EXPECT_LT(duck.centre.y, 0.09);
    EXPECT_EQ(world.stats().leaked_particles, 0);
}

TEST(Plane, ADiscRollsDownASlopeWithTwoThirdsOfTheAcceleration) {
    World world(scene_of("dimensions = 2\ngravity = [1, -9.81, 0]", R"(
        [[body]]
        size = [4, 0.2, 1]
        position = [0, -0.1, 0]
        [[body]]
        shape = "sphere"
        radius = 0.1
        position = [0, 0.1, 0]
        motion = "dynamic"
    )"));
    world.advance_to(1);
    EXPECT_NEAR(world.bodies()[1].state.velocity.x, 2.0 / 3, 0.01);
}

TEST(Plane, ABodyBesideItTakesNoPartAndIsNamed) {
    World alone(scene_of("dimensions = 2", pool));
    World world(scene_of("dimensions = 2", pool + R"(
        [[body]]
        name = "aside"
        size = [0.1, 0.1, 0.1]
        position = [0.2, 0.1, 0.205]
        motion = "dynamic"
    )"));
    EXPECT_THAT(world.take_notes(), Contains(HasSubstr("misses body \"aside\"")));
    take_steps(alone, 20);
    take_steps(world, 20);
    EXPECT_EQ(world.stats().kinetic_energy, alone.stats().kinetic_energy);
}

TEST(Plane, AStateKeepsItsSpaceWhateverItsSceneNowSays) {
    World world(scene_of("dimensions = 2\nperiodic = [0.4, 0, 0]", pool));
    take_steps(world, 5);
    world.apply(SetParameter{"simulation.dimensions", 3.0});
    world.apply(SetParameter{"simulation.periodic", Vec4()});
    World resumed(world.save());
    take_steps(world, 10);
    take_steps(resumed, 10);
    EXPECT_EQ(resumed.dimensions(), 2);
    EXPECT_EQ(resumed.state_hash(), world.state_hash());
}

TEST(Plane, ATankTooThinFor3DPointsToIt) {
    const std::string thin = "[[body]]\nsize = [1, 1, 0.02]\ncontainer = true\n[[fluid]]\nsize = [1, 0.2, 0.02]";
    const std::vector<Warning> warnings = setup_warnings(World(scene_of("", thin)));
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_THAT(warnings[0].text, HasSubstr("--2d"));
    EXPECT_TRUE(setup_warnings(World(scene_of("dimensions = 2", thin))).empty());
}

TEST(Periodic, DensitiesAndPushesAreThoseOfASumOverAllImages) {
    for (const int dimensions : {2, 3}) {
        const Vec4 period(0.12F, 0.26F, 0.14F);
        World world(scene_of("gravity = [3, 0, 0]\njitter = 0.3\nperiodic = [0.12, 0.26, 0.14]\ndimensions = " +
                                 std::to_string(dimensions),
                             "[[fluid]]\nsize = [0.12, 0.26, 0.14]\nvelocity = [1, -1, 1]"));
        take_steps(world, 12);
        const std::vector<DrawParticle> all = world.particles();
        const SmoothingKernel kernel = SmoothingKernel::of(0.02F, dimensions);
        for (const DrawParticle& own : all) {
            double density = 0;
            kernel.for_each_lattice_point(1, [&](Vec4 image) {
                for (const DrawParticle& other : all) {
                    const float q = length(own.position() - other.position() + image * period) / 0.02F;
                    if (q < 2) density += kernel.spline(q);
                }
            });
            ASSERT_NEAR(own.density, 1000 * density, 0.1);
        }
        double speed = 0;
        for (const DrawParticle& particle : all) speed += particle.vx / static_cast<double>(all.size());
        EXPECT_NEAR(speed, 1 + 3 * world.clock(), 1e-4) << "pairs across a side push each other equally";
    }
}

TEST(Periodic, ACurrentPassesThroughTheEndsOfItsTank) {
    World world(scene_of("dimensions = 2\nperiodic = [0.4, 0, 0]", pool + "velocity = [1, 0, 0]"));
    world.advance_to(1);
    double speed = 0;
    for (const DrawParticle& particle : world.particles()) speed += particle.vx / 200;
    EXPECT_NEAR(speed, 1, 0.02);
    EXPECT_NEAR(world.stats().bounds.high.y, 0.19, 0.01);
    EXPECT_TRUE(setup_warnings(world).empty());
}

TEST(Periodic, TooShortAPeriodIsRefused) {
    EXPECT_THROW(scene_of("periodic = [0, 0, 0.1]", pool), InputError);
}

}  // namespace
}  // namespace wavetank
