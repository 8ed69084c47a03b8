#include <cstdio>

#include "sim/geometry/sampling.hpp"
#include "sim/system/files.hpp"
#include "tests/rigid/rig.hpp"

using namespace wavetank;

namespace {

/// Still water below y = 0 as buoyancy and drag on a lattice through the first body.
void float_for(Rig& rig, double duration, const Shape& displacing) {
    const float cell = max3(displacing.bounds.size()) / 14;
    const std::vector<Vec4> points = lattice_points(displacing, cell);
    const float mass = 1000 * displacing.moments.volume / points.size();
    for (const double end = rig.time + duration; rig.time < end; rig.step(0.008)) {
        Impulse force;
        for (const Vec4 local : points) {
            const Vec4 point = rig[0].pose.to_world(local);
            const float wet = clamp(0.5F - point.y / cell, 0.0F, 1.0F);
            if (wet == 0) continue;
            const Vec4 push = mass * wet * (Vec4(0, 9.81F, 0) - 6.0F * rig[0].velocity_at(point));
            force.linear += push;
            force.angular += cross(point - rig[0].centre, push);
        }
        rig.forces = {force};
    }
}

}  // namespace

TEST(Concave, ABallAndABoxStayInAFloatingBowl) {
    Scene scene =
        scene_of({body("bowl", {.kind = ShapeKind::bowl}, {0, 0.03F, 0}), body("ball", ball(0.025), {0.07F, 0.15F, 0}),
                  body("box", box(0.04F, 0.04F, 0.04F), {-0.05F, 0.15F, 0.03F})});
    Rig rig(scene);
    float_for(rig, 2, *build_shape({.kind = ShapeKind::bowl, .thickness = 0.05}, 0.02, ""));
    EXPECT_GT(rig[0].pose.rotation.y.y, 0.9);
    const float floor = -0.0525F + 0.012F;
    EXPECT_NEAR(rig[0].pose.to_local(rig.at(1)).y, floor + 0.025, 0.005);
    EXPECT_NEAR(rig[0].pose.to_local(rig.at(2)).y, floor + 0.02, 0.008);
}

TEST(Concave, TheDuckFloatsUpright) {
    for (const double density : {200, 500}) {
        Scene scene = scene_of({body("duck", {.kind = ShapeKind::duck}, {0, 0.03F, 0})});
        scene.bodies[0].density = density;
        scene.bodies[0].rotation = {30, 0, 0};
        Rig rig(scene);
        float_for(rig, 3, *rig.world.shapes()[0]);
        EXPECT_GT(rig[0].pose.rotation.y.y, 0.95) << density;
    }
}

TEST(Concave, ThingsStayInARollingHollowSphere) {
    Scene scene = scene_of({body("pipe", {.kind = ShapeKind::half_pipe, .radius = 0.6}, {0, 0.3F, 0}, Motion::fixed),
                            body("sphere", {.kind = ShapeKind::hollow_sphere}, {0.3F, 0.45F, 0}),
                            body("duck", {.kind = ShapeKind::duck, .fit = 0.1}, {0.3F, 0.45F, 0})});
    Rig rig(scene);
    float leftmost = 0;
    for (int i = 0; i < 300; ++i) {
        rig.step(0.004);
        leftmost = min(leftmost, rig.at(1).x);
        ASSERT_LT(length(rig.at(2) - rig.at(1)), 0.115);
        ASSERT_LT(length((rig.at(1) - Vec4(0, 0.6F, 0)) * Vec4(1, 1, 0)), 0.558 - 0.15 + 0.003);
    }
    EXPECT_LT(leftmost, -0.15);
}

TEST(Concave, AnOpenShellCatchesWhatFallsIn) {
    const std::string path = testing::TempDir() + "wavetank_rigid_tray.obj";
    write_file(path,
               "v -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nv -1 1 -1\nv 1 1 -1\nv 1 1 1\nv -1 1 1\n"
               "f 1 2 3 4\nf 1 5 6 2\nf 2 6 7 3\nf 3 7 8 4\nf 4 8 5 1\n");
    Rig rig(
        scene_of({tank(), body("tray", {.kind = ShapeKind::mesh, .file = path, .fit = 0.4}, {0, 0.15F, 0}),
                  body("ball", ball(0.04), {0.1F, 0.9F, 0}), body("box", box(0.08F, 0.08F, 0.08F), {-0.1F, 0.9F, 0})}));
    std::remove(path.c_str());
    EXPECT_EQ(rig.world.take_notes().size(), 1U);
    rig.run(1.5);
    EXPECT_NEAR(rig.at(1).y, 0.105, 0.001);
    for (const int i : {2, 3}) EXPECT_NEAR(rig.at(i).y, 0.05, 0.001);
}

TEST(Concave, AGearDrivesAnotherAtTheRatioOfTheirTeeth) {
    for (const auto& [rpm, dt] : {std::pair(30.0, 0.004), {1200.0, 0.0004}}) {
        Scene scene =
            scene_of({body("a", {.kind = ShapeKind::gear, .radius = 0.1, .count = 12}, {}),
                      body("b", {.kind = ShapeKind::gear, .radius = 0.15, .height = 0.05, .count = 18}, {0.25F, 0, 0})},
                     {{.name = "a", .body = "a", .axis = {0, 1, 0}, .motor = Motor::velocity, .target = 6 * rpm},
                      {.name = "b", .body = "b", .axis = {0, 1, 0}, .motor = Motor::velocity, .max_force = 0.5}});
        Rig rig(scene);
        double turned = 0;
        for (int i = 0; i < 500; ++i) {
            rig.step(dt);
            turned += rig[1].angular_velocity.y * dt;
        }
        EXPECT_NEAR(turned, -rpm * M_PI / 30 * rig.time * 12 / 18, 0.15 * 2 * M_PI / 18) << "within the backlash";
        EXPECT_CLOSE(rig.at(1), Vec4(0.25F, 0, 0), 1e-5);
    }
}
