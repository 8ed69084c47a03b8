// A body's mass, centre of mass and material.
#include <gmock/gmock.h>

#include "sim/io/scene_file.hpp"
#include "tests/rigid/rig.hpp"

namespace wavetank {
namespace {

Scene brick_with(const std::string& keys) {
    return parse_scene("[[body]]\nname = 'brick'\nsize = [0.1, 0.2, 0.3]\nmotion = 'dynamic'\n" + keys);
}

double mass_in(const Scene& scene) {
    return 1 / Rig(scene)[0].inverse_mass.x[0];
}

TEST(Mass, GoesBeforeDensityWhichGoesBeforeMaterial) {
    EXPECT_NEAR(mass_in(brick_with("material = 'steel'")), 46.8, 1e-4);
    EXPECT_NEAR(mass_in(brick_with("density = 100\nmaterial = 'steel'")), 0.6, 1e-5);
    const Rig rig(brick_with("mass = 12\ndensity = 100\nmaterial = 'steel'"));
    EXPECT_NEAR(1 / rig[0].inverse_mass.x[0], 12, 1e-4);
    EXPECT_NEAR(1 / rig[0].inverse_inertia.x[0], 0.2 * 0.2 + 0.3 * 0.3, 1e-6);
}

TEST(Mass, KeysSurviveSavingAndUndo) {
    const Scene start = brick_with("material = 'cork'\nmass = 3\ndensity = 500\ncenter_of_mass = [0, -0.05, 0]");
    EXPECT_EQ(parse_scene(format_scene(start)), start);
    Scene scene = start;
    const SetParameter to_glass{"body.brick.material", std::string("glass")};
    apply_command(scene, to_glass);
    EXPECT_NEAR(mass_in(scene), 15, 1e-4);
    for (const Command& back : inverse_of(start, to_glass)) apply_command(scene, back);
    EXPECT_EQ(scene, start);
}

TEST(CentreOfMass, MakesAPendulumOfABallOnItsAxle) {
    constexpr double radius = 0.1;
    constexpr float offset = 0.05F;
    BodyDef bob = body("bob", ball(radius), {});
    bob.rotation = {0, 0, 5};
    bob.center_of_mass = Vec4(0, -offset, 0);
    Rig rig(scene_of({bob}, {{.name = "axle", .body = "bob"}}));
    EXPECT_NEAR(rig[0].centre[0], offset * std::sin(5 * pi / 180), 1e-6);
    while (rig[0].centre[0] > 0 && rig.time < 1) rig.step(0.001);
    const double period = 2 * pi * std::sqrt((0.4 * radius * radius + offset * offset) / (g * offset));
    EXPECT_NEAR(rig.time, period / 4, 0.003);
    EXPECT_CLOSE(rig.at(0), Vec4(), 1e-4);
}

TEST(CentreOfMass, BelowTheFloorLeavesTheBodyInItsTank) {
    BodyDef hull = body("hull", box(0.3F, 0.1F, 0.2F), {0, 0.06F, 0});
    hull.center_of_mass = Vec4(0, -0.1F, 0);
    Rig rig(scene_of({tank(), hull}));
    rig.run(0.5);
    EXPECT_CLOSE(rig.at(1), Vec4(0, 0.05F, 0), 2e-3);
}

TEST(CentreOfMass, MovesWhileRunningWithoutAJolt) {
    Rig rig(brick_with("angular_velocity = [0, 0, 90]\nvelocity = [1, 0, 0]"));
    rig.run(0.2);
    const BodyState before = rig[0];
    rig.scene.bodies[0].center_of_mass = Vec4(0.02F, -0.08F, 0);
    rig.update();
    EXPECT_CLOSE(rig.at(0), before.pose.position, 1e-6);
    EXPECT_CLOSE(rig[0].velocity_at(before.centre), before.velocity, 1e-6);
}

TEST(CentreOfMass, FarOutsideTheBodyIsRefused) {
    EXPECT_THAT([] { mass_in(brick_with("center_of_mass = [2, 0, 0]")); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("`center_of_mass` is far outside")));
}

}  // namespace
}  // namespace wavetank
