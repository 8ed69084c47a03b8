// Views side by side, and what an edit costs.
#include "app/window/actions.hpp"
#include "sim/scene/check.hpp"
#include "tests/window/window_app.hpp"

namespace wavetank {
namespace {

constexpr const char* ball_scene = R"(
simulation = {spacing = 0.08, tolerance = 1e-3, boundary = "distance"}
fluid = [{name = "water", size = [0.64, 0.24, 0.32], position = [0.32, 0.12, 0.16]}]
body = [{name = "tank", size = [0.64, 0.56, 0.32], position = [0.32, 0.28, 0.16], container = true},
        {name = "ball", shape = "sphere", radius = 0.1, position = [0.3, 0.36, 0.16], motion = "dynamic"}]
event = [{at = 0.3, set = "body.ball.density", value = 900}]
lesson = {try = [{label = "Light", set = "body.ball.density=300"}]}
)";

class Comparing : public WindowApp {
protected:
    Comparing() { open(parse_scene(ball_scene)); }

    const World& view(std::size_t number) const { return app.sandbox.lanes().at(number).world; }
    double density(std::size_t number) const { return view(number).scene().bodies[1].density; }
    void set(const std::string& path, const Value& value) {
        app.set(path, value);
        frame();
    }
};

TEST_F(Comparing, AnEditIsCheckedOnce) {
    step(2);
    const std::int64_t before = items_checked();
    app.sandbox.edit({"friction", {SetParameter{"simulation.friction", 0.5}}});
    EXPECT_EQ(items_checked() - before, 1);
    EXPECT_EQ(view(0).scene().simulation.friction, 0.5);
}

TEST_F(Comparing, OpeningAndClosingLeaveTheMethodTheRunAndTheTimeline) {
    run_for(0.2);
    press('C');
    run_for(0.15);
    ASSERT_EQ(view(1).scene().simulation.boundary, BoundaryKind::mirrored);
    click("compare:solvers");
    ASSERT_EQ(app.sandbox.lanes().size(), 4U);
    step(4);
    press('C');
    EXPECT_FALSE(app.sandbox.comparing());
    EXPECT_TRUE(app.sandbox.document().scene() == parse_scene(ball_scene));
    EXPECT_EQ(app.sandbox.timeline()[0].time, 0);
    World alone(parse_scene(ball_scene));
    while (alone.steps() < view(0).steps()) alone.step();
    EXPECT_EQ(alone.state_hash(), hash());
}

TEST_F(Comparing, AViewCanBranchFromBeforeItWasOpened) {
    run_for(0.2);
    compare_settings(app, {settings_of("simulation.xsph=0.3")});
    run_for(0.1);
    app.sandbox.rewind(0);
    run_for(0.1);
    Scene scene = parse_scene(ball_scene);
    scene.simulation.xsph = 0.3;
    World alone(scene);
    while (alone.steps() < view(1).steps()) alone.step();
    EXPECT_EQ(alone.state_hash(), view(1).state_hash());
    EXPECT_EQ(view(0).scene().simulation.xsph, parse_scene(ball_scene).simulation.xsph);
}

TEST_F(Comparing, ViewsDifferInAnyParameterAndThatCanBeUndone) {
    step(1);
    app.sandbox.add_views({OwnSettings()});
    app.sandbox.vary("body.ball.density");
    set("body.ball.density", 200.0);
    app.sandbox.select_view(1);
    EXPECT_EQ(density(1), 500);
    set("body.ball.density", 700.0);
    set("body.ball.restitution", 0.5);
    EXPECT_EQ(view(0).scene().bodies[1].restitution, 0.5);
    EXPECT_EQ(app.sandbox.labels(), (std::vector<std::string>{"ball density 200", "ball density 700"}));
    press('R');
    run_for(0.35);
    EXPECT_EQ(std::pair(density(0), density(1)), std::pair(200.0, 700.0));
    app.sandbox.undo();
    app.sandbox.undo();
    EXPECT_EQ(std::pair(density(0), density(1)), std::pair(200.0, 500.0));
    app.sandbox.redo();
    app.sandbox.keep_only(1);
    EXPECT_EQ(app.sandbox.document().scene().bodies[1].density, 700);
    app.sandbox.undo();
    EXPECT_EQ(density(0), 200);
    EXPECT_EQ(app.messages.error(), "");
}

TEST_F(Comparing, ViewsDifferInResolution) {
    compare_settings(app, {settings_of("simulation.spacing=0.04")});
    app.sandbox.finish_loading();
    step(2);
    EXPECT_EQ(view(1).particle_count(), 8 * view(0).particle_count());
    EXPECT_EQ(app.sandbox.labels()[1], "spacing 0.04");
    press('C');
    EXPECT_EQ(view(0).spacing(), 0.08F);
}

TEST_F(Comparing, AButtonWinsOverTheEventsUntilItIsUndone) {
    click("try:1");
    run_for(0.35);
    EXPECT_EQ(density(0), 300);
    app.sandbox.undo();
    press('R');
    run_for(0.35);
    EXPECT_EQ(density(0), 900);
}

}  // namespace
}  // namespace wavetank
