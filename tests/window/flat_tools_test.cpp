// The mouse in 2D.
#include "sim/world/parts.hpp"
#include "tests/window/window_app.hpp"

namespace wavetank {
namespace {

class FlatWindow : public WindowApp {
protected:
    FlatWindow() {
        input.window = input.framebuffer = {1400, 1000};
        open(parse_scene(R"(
            simulation = {spacing = 0.04, boundary = "mirrored"}
            fluid = [{name = "water", size = [1.6, 0.28, 0.24], position = [0.8, 0.14, 0.12]}]
            body = [{name = "tank", size = [1.6, 0.8, 0.24], position = [0.8, 0.4, 0.12], container = true},
                    {name = "log", shape = "cylinder", radius = 0.08, height = 0.16, position = [0.8, 0.5, 0.1], rotation = [90, 0, 0], motion = "dynamic"}])"));
        click("dimensions:2D");
        frame();
    }

    void point_at(float x, float y, bool down = false) {
        const Vec4 pixel = app.viewport.project({x, y, 0}, 0).value();
        point(pixel.x, pixel.y, {down, false, false});
    }
    void click_at(float x, float y) {
        for (const bool down : {false, true, false}) point_at(x, y, down);
        settle();
    }
    void stroke(float x0, float y0, float x1, float y1) {
        point_at(x0, y0);
        point_at(x0, y0, true);
        point_at(x1, y1, true);
        point_at(x1, y1);
        settle();
    }
    void settle() {
        while (app.sandbox.preparation()) app.sandbox.poll();
        frame();
    }
    const World& world() const { return app.sandbox.world(); }
};

TEST_F(FlatWindow, TheSwitchRestartsTheSceneAndUndoes) {
    EXPECT_EQ(world().particle_count(), 40 * 7);
    EXPECT_TRUE(app.viewport.camera().is_flat);
    app.sandbox.undo();
    app.sandbox.finish_loading();
    frame();
    EXPECT_EQ(world().dimensions(), 3);
    EXPECT_FALSE(app.viewport.camera().is_flat);
}

TEST_F(FlatWindow, TheWheelKeepsThePointUnderTheMouse) {
    const Vec4 before = app.viewport.project({0.3F, 0.2F, 0}, 0).value();
    const float distance = app.viewport.camera().distance;
    input.wheel = 5;
    point_at(0.3F, 0.2F);
    EXPECT_LT(app.viewport.camera().distance, 0.6 * distance);
    EXPECT_NEAR(app.viewport.project({0.3F, 0.2F, 0}, 0).value().x, before.x, 0.5);
}

TEST_F(FlatWindow, BodiesAreHeldAndMovedWithinThePlane) {
    point_at(0.83F, 0.5F);
    point_at(0.83F, 0.5F, true);
    EXPECT_EQ(world().scene().hand.holds, "log");
    point_at(0.83F, 0.5F);
    click("tool:build");
    stroke(0.78F, 0.48F, 1.18F, 0.48F);
    const BodyDef& log = world().scene().bodies[1];
    EXPECT_LT(length(log.position - Vec4(1.2F, 0.5F, 0.1F)), 0.005);
    EXPECT_LT(length(log.rotation - Vec4(90, 0, 0)), 0.5);
}

TEST_F(FlatWindow, WallsAndPolygonsAreWhereTheyWereDrawn) {
    click("tool:wall");
    stroke(0.12F, 0.4F, 0.44F, 0.64F);
    ASSERT_EQ(world().scene().bodies.size(), 3U);
    EXPECT_LT(length(world().bodies()[2].state.pose.to_world({0.2F, 0, 0}) - Vec4(0.44F, 0.64F, 0.12F)), 0.002);
    click("wall.mode:Polygon");
    for (const auto& [x, y] : {std::pair(1.2F, 0.0F), {1.6F, 0.0F}, {1.6F, 0.4F}, {1.2F, 0.0F}}) click_at(x, y);
    ASSERT_EQ(world().scene().bodies.size(), 4U) << app.messages.error();
    for (const DrawParticle& particle : world().particles()) EXPECT_GT(particle.y, particle.x - 1.2F);
}

TEST_F(FlatWindow, AStrokeOfDyeHasNoGaps) {
    const std::uint32_t plain = world().particles().front().color;
    click("tool:dye");
    stroke(0.2F, 0.14F, 1.4F, 0.14F);
    for (const DrawParticle& particle : world().particles()) {
        const bool on_path = std::abs(particle.y - 0.14F) < 0.01F && std::abs(particle.x - 0.8F) < 0.6F;
        if (on_path || particle.y < 0.04F) {
            EXPECT_EQ(particle.color != plain, on_path);
        }
    }
}

TEST_F(FlatWindow, TheAddMenuBuildsAFlumeThatNeedsNoWarning) {
    click("tool:build");
    for (const auto& [name, x] : {std::pair("Wavemaker", 0.12F), {"Absorber", 0.9F}}) {
        click("build.add");
        click(std::string("build.add:") + name);
        click_at(x, 0.28F);
    }
    ASSERT_EQ(world().scene().wavemakers.size(), 1U);
    ASSERT_EQ(world().scene().absorbers.size(), 1U);
    run_for(0.8);
    EXPECT_NEAR(world().parts().wavemakers.depth(0).value(), 0.28, 0.01);
    EXPECT_EQ(app.sandbox.warnings(), std::vector<std::string>());
    EXPECT_TRUE(app.draw());
}

}  // namespace
}  // namespace wavetank
