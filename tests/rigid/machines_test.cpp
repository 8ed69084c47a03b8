#include <cstdio>

#include "sim/system/files.hpp"
#include "tests/rigid/rig.hpp"

using namespace wavetank;

namespace {

double degrees_about_z(const BodyState& state) {
    return std::atan2(state.pose.rotation.x.y, state.pose.rotation.x.x) * 180 / M_PI;
}

BodyDef scripted(Vec4 position = {}) {
    return body("s", box(0.1F, 0.1F, 0.1F), position, Motion::scripted);
}

}  // namespace

TEST(Joints, APendulumHasItsPeriodAndKeepsItsEnergy) {
    for (const JointKind kind : {JointKind::hinge, JointKind::ball}) {
        Rig rig(scene_of({body("bob", ball(0.01), {0.5F, 0, 0})}, {{.kind = kind, .body = "bob", .position = Vec4()}}));
        std::vector<double> crossings;
        float top = -1;
        while (crossings.size() < 11 && rig.time < 20) {
            const float before = rig.at(0).x;
            rig.step(0.004);
            if (before * rig.at(0).x < 0) crossings.push_back(rig.time);
            if (crossings.size() == 10) top = max(top, rig.at(0).y);
            ASSERT_NEAR(length(rig.at(0)), 0.5, 1e-4);
        }
        const double period = 4 * std::sqrt((0.5 + 0.4 * 1e-4 / 0.5) / g) * std::comp_ellint_1(std::sqrt(0.5));
        EXPECT_NEAR((crossings[10] - crossings[0]) / 5 / period, 1, 3e-3);
        EXPECT_NEAR(top, 0, 0.005);
    }
}

TEST(Joints, ASliderFallsAlongItsAxisToItsLimit) {
    Rig rig(scene_of({body("b", box(0.1F, 0.2F, 0.1F), {})},
                     {{.kind = JointKind::slider, .body = "b", .axis = {3, 4, 0}, .lower = -0.5}}));
    rig.run(0.2);
    EXPECT_CLOSE(rig[0].velocity, -0.2F * 0.8F * 9.81F * Vec4(0.6F, 0.8F, 0), 1e-5);
    rig.run(1);
    EXPECT_CLOSE(rig.at(0), Vec4(-0.3F, -0.4F, 0), 1e-5);
}

TEST(Joints, MotorsDriveWithinTheirStrengthAndLimits) {
    const ShapeDef plate = box(0.2F, 0.2F, 0.05F);
    const double inertia = 1.0 * 0.08 / 12;
    Rig rig(
        scene_of({body("b", plate, {})}, {{.body = "b", .motor = Motor::velocity, .target = 7200, .max_force = 0.01}}));
    rig.run(1);
    EXPECT_NEAR(rig[0].angular_velocity.z, 0.01 / inertia, 1e-5);

    JointDef& joint = rig.scene.joints[0];
    joint.max_force = 1e6;
    rig.update();
    EXPECT_GT(rig.world.max_surface_speed(), 40 * M_PI * 0.14);
    rig.run(0.05, 0.0005);
    EXPECT_NEAR(rig[0].angular_velocity.z, 40 * M_PI, 1e-4);

    joint.motor = Motor::position;
    joint.target = 30;
    rig.update();
    rig.run(0.05);
    EXPECT_LT(rig[0].angular_velocity.z, -10) << "it unwinds its whole turn";
    rig.run(1.5);
    EXPECT_NEAR(degrees_about_z(rig[0]), 30, 1e-3);
    joint.target = 200;
    joint.upper = 75;
    rig.update();
    rig.run(1);
    EXPECT_NEAR(degrees_about_z(rig[0]), 75, 1e-3);
}

TEST(Joints, FixedBodiesMoveAsOneAndDoNotCollide) {
    Rig rig(
        scene_of({body("a", box(0.1F, 0.1F, 0.1F), {-0.04F, 0, 0}), body("b", box(0.1F, 0.1F, 0.1F), {0.04F, 0, 0})},
                 {{.kind = JointKind::fixed, .body = "a", .other = "b"}}, {}));
    rig.forces = {{{}, {0, 0, 0.01F}}};
    rig.run(1, 0.002);
    const double inertia = 2 * 0.5 * (0.02 / 12 + 0.04 * 0.04);
    EXPECT_NEAR(rig[1].angular_velocity.z * inertia / 0.01, 1, 1e-3);
    EXPECT_CLOSE(rig[0].pose.to_local(rig.at(1)), Vec4(0.08F, 0, 0), 1e-5);
}

TEST(Predict, IsWhatTheStepThenDoes) {
    // A hinged flap, a free ball and a box that rests on the floor, all pushed by the fluid.
    Rig rig(scene_of({tank(4), body("flap", box(0.05F, 0.3F, 0.2F), {0, 1.85F, 0}), body("ball", ball(0.05), {1, 2, 0}),
                      body("box", box(0.1F, 0.1F, 0.1F), {-1, 0.05F, 0})},
                     {{.body = "flap", .position = Vec4(0, 2, 0)}}));
    rig.forces = {{}, {{5, 1, 2}, {0.1F, 0.2F, 0.3F}}, {{0, 2, 0}, {}}, {{0, 4, 0}, {}}};
    rig.run(0.2, 0.002);
    const Constraints constraints = rig.world.constraints(rig.time, 0.002);
    rig.step(0.002);
    EXPECT_EQ(constraints.islands.size(), 3);
    for (int i = 1; i < 4; ++i) EXPECT_CLOSE(constraints.inertias[i].expected.linear, rig[i].velocity, 1e-4);
    // Bullet's solution satisfies the rows: the hinge's exactly, and the contacts' with room to spare.
    int equations = 0;
    for (std::size_t r = 0; r < constraints.rows.size(); r += constraints.rows[r].is_contact ? rows_per_contact : 1) {
        const ConstraintRow& row = constraints.rows[r];
        const auto speed = [&](Index body, const Impulse& on) {
            return body < 0 ? 0 : dot(on, constraints.inertias[body].expected);
        };
        const float excess = speed(row.a, row.on_a) + speed(row.b, row.on_b) - row.target;
        EXPECT_GT(excess, -1e-4);
        EXPECT_TRUE(row.is_contact || excess < 1e-4);
        equations += row.is_contact ? 0 : 1;
    }
    EXPECT_EQ(equations, 5);
}

TEST(Script, AddsItsPartsAndPredictsItsStep) {
    BodyDef def = scripted({1, 0, 0});
    def.velocity = {0, 0, 1};
    def.amplitude = {0, 0.2F, 0};
    def.period = 4;
    def.angular_velocity = {0, 0, 90};
    def.pivot = {-1, 0, 0};
    Rig rig(scene_of({def}));
    rig.run(0.99, 0.01);
    const BodyState predicted = rig.world.constraints(rig.time, 0.01).states[0];
    rig.step(0.01);
    EXPECT_CLOSE(rig.at(0), Vec4(0, 1.2F, 1), 1e-6);
    EXPECT_CLOSE(predicted.centre + 0.01F * predicted.velocity, rig.at(0), 1e-6);
    EXPECT_CLOSE(predicted.angular_velocity, Vec4(0, 0, pi / 2), 1e-6);
}

TEST(Script, KeyframesAndTablesAreSmoothAndDoNotOvershoot) {
    const std::string path = testing::TempDir() + "wavetank_rigid_table.csv";
    write_file(path, "time,x\n0,0\n0.2,0.1\n0.5,1\n1,1\n1.5,0\n");
    BodyDef keyed = scripted();
    keyed.keyframes = {{0, {}}, {0.2, {0.1F, 0, 0}}, {0.5, {1, 0, 0}}, {1, {1, 0, 0}}, {1.5, {}}};
    BodyDef tabled = scripted();
    tabled.name = "t";
    tabled.table = path;
    BodyDef turning = scripted();
    turning.name = "u";
    turning.keyframes = {{0, {}, {}}, {0.5, {}, {0, 0, 360}}};
    turning.repeat = true;
    Rig rig(scene_of({keyed, tabled, turning}));
    std::remove(path.c_str());
    for (int i = 1; i <= 2000; ++i) {
        const float before = rig[0].velocity.x;
        rig.step(0.001);
        ASSERT_NEAR(rig[0].velocity.x, before, 0.07);
        ASSERT_NEAR(rig.at(0).x, 0.5, 0.5 + 1e-6);
        ASSERT_EQ(rig.at(0).x, rig.at(1).x);
        ASSERT_NEAR(rig[2].angular_velocity.z, 4 * M_PI, 1e-4);
        if (i == 200) {
            EXPECT_NEAR(rig.at(0).x, 0.1, 1e-6);
        }
    }
}

TEST(Script, LiveEditsNeverMakeItJump) {
    Rig rig(scene_of({scripted()}));
    BodyDef& def = rig.scene.bodies[0];
    def.amplitude = {0.1F, 0, 0};
    const auto edit = [&](auto change) {
        const Pose before = rig[0].pose;
        change();
        rig.update();
        rig.step(1e-6);
        EXPECT_CLOSE(rig[0].pose.to_world({1, 1, 1}), before.to_world({1, 1, 1}), 1e-4);
        rig.run(0.3);
    };
    edit([&] { def.velocity = {0, 1, 0}; });
    edit([&] { def.angular_velocity = {40, 90, 0}; });
    edit([&] { def.period = 0.37; });
    edit([&] { def.amplitude = {0.3F, 0, 0}; });
    edit([&] { def.velocity = {0, -2, 0}; });
    EXPECT_NEAR(rig.at(0).y, 1.2 - 0.6, 1e-4);
    EXPECT_LE(std::abs(rig.at(0).x), 0.3001) << "the wave stays centred";
    edit([&] { def.pivot = {0.2F, 0, 0}; });
    edit([&] { def.motion = Motion::dynamic; });
    edit([&] { def.motion = Motion::scripted; });
    edit([&] { def.motion = Motion::fixed; });
}

TEST(Hand, PullsWithoutOvershootAtAnyStepAndStopsAtWalls) {
    for (const double dt : {0.0002, 0.01}) {
        for (const double density : {20, 8000}) {
            Scene scene = scene_of({tank(), body("b", box(0.1F, 0.1F, 0.1F), {0, 0.5F, 0})}, {}, {});
            scene.bodies[1].density = density;
            scene.hand = {.holds = "b", .target = {0.3F, 0.5F, 0}};
            Rig rig(scene);
            while (rig.time < 0.7) {
                rig.step(dt);
                ASSERT_LT(rig.at(1).x, 0.3001);
            }
            EXPECT_NEAR(rig.at(1).x, 0.3, 5e-4);
            rig.scene.hand.anchor = {0.05F, 0.05F, 0.02F};
            rig.scene.hand.target = {-100, 0.5F, 0};
            rig.update();
            while (rig.time < 1.5) {
                rig.step(dt);
                ASSERT_LT(length(rig[1].velocity), 1.5 * std::sqrt(g));
                ASSERT_GT(rig.at(1).x, -0.452);
            }
            EXPECT_LT(rig.at(1).x, -0.4);
        }
    }
}

TEST(Hand, HoldsALightFloatUnderWaterAndLeavesStaticBodies) {
    Scene scene = scene_of({tank(), body("b", ball(0.1), {0, 0.3F, 0})});
    scene.bodies[1].density = 20;
    scene.hand = {.holds = "b", .target = {0, 0.3F, 0}};
    Rig rig(scene);
    rig.forces = {{}, {{0, 9810 * 4 * pi / 3 * 0.001F, 0}, {}}};
    rig.run(1);
    EXPECT_NEAR(rig.at(1).y, 0.3, 0.025);
    rig.scene.hand.holds = "tank";
    rig.update();
    rig.run(0.1);
    EXPECT_CLOSE(rig.at(0), Vec4(0, 0.5F, 0), 1e-9);
}

TEST(Update, FollowsNamesAndRefusesBadScenesWhole) {
    Rig rig(scene_of({body("a", ball(0.1), {}), body("b", ball(0.1), {1, 0, 0})}));
    rig.run(0.2);
    const BodyState before = rig[1];
    rig.scene.bodies.erase(rig.scene.bodies.begin());
    rig.scene.bodies[0].density *= 2;
    rig.update();
    EXPECT_TRUE(rig[0].velocity == before.velocity && rig[0].centre == before.centre);
    EXPECT_FLOAT_EQ(2 * rig[0].inverse_mass.x.x, before.inverse_mass.x.x);

    Scene bad = rig.scene;
    bad.bodies[0].position = {5, 5, 5};
    bad.bodies.push_back(body("c", ball(0), {}));
    EXPECT_THROW(rig.world.update(bad, rig.time), InputError);
    EXPECT_TRUE(rig.world.states().size() == 1 && rig[0].centre == before.centre);

    bad.bodies.pop_back();
    rig.world.update(bad, rig.time);
    EXPECT_TRUE(rig[0].velocity == Vec4() && rig.at(0) == Vec4(5, 5, 5));
}

TEST(SurfaceSpeed, LeavesOutSpinThatMovesNoWall) {
    BodyDef def = body("c", {.kind = ShapeKind::cylinder, .radius = 0.3, .height = 0.8}, {}, Motion::scripted);
    def.angular_velocity = {0, 3600, 0};
    EXPECT_NEAR(RigidWorld(scene_of({def}), 0.02).max_surface_speed(), 0, 1e-4);
    def.angular_velocity = {360, 0, 0};
    EXPECT_NEAR(RigidWorld(scene_of({def}), 0.02).max_surface_speed(), pi, 0.01);
    EXPECT_FALSE(RigidWorld(scene_of({tank()}), 0.02).any_moving());
}
