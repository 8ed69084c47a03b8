// Putting a scene together, saving it, and getting it back after a crash.
#include "app/window/building.hpp"

#include <gmock/gmock.h>

#include "app/window/actions.hpp"
#include "app/window/files.hpp"
#include "app/window/scene_text.hpp"
#include "sim/geometry/shape.hpp"
#include "tests/window/window_app.hpp"

namespace wavetank {
namespace {

using testing::HasSubstr;

constexpr const char* commented_scene = R"(# My tank.
version = 1

[simulation]
tolerance = 1e-3  # loose
spacing = 0.05
boundary = "distance"

# The vessel.
[[body]]
size = [
  0.6,  # long
  0.6, 0.3]
position = [0.3, 0.3, 0.15]
container = true

[[probe]]
name = 'level # 1'

# A step.
[[body]]
name = "step"
size = [0.05, 0.1, 0.3]
position = [0.3, 0.05, 0.15]

# It falls.
[[body]]
name = "box"
size = [0.2, 0.1, 0.1]
position = [0.3, 0.4, 0.15]
color = "#ff0000"
# The end.
)";

class Building : public WindowApp {
protected:
    Building() { open(parse_scene(commented_scene)); }

    void settle() {
        app.sandbox.finish_loading();
        while (app.sandbox.preparation()) app.sandbox.poll();
        frame();
    }
    void click_at(Vec4 place) {
        const Vec4 pixel = app.viewport.project(place, 0).value();
        click({"", pixel.x - 1, pixel.y - 1, 2, 2});
        settle();
    }
    void choose(const std::string& thing) {
        app.tools.select("build");
        click("build.add");
        click("build.add:" + thing);
        settle();
    }
};

TEST(SceneText, AnEditChangesOnlyItsOwnLines) {
    Scene scene = parse_scene(commented_scene);
    EXPECT_EQ(edited_scene_text(commented_scene, scene), commented_scene);
    for (const char* change : {"simulation.tolerance=0.002", "simulation.friction=2", "body.box.name=crate", "title=T"})
        apply_command(scene, parse_assignment(change));
    apply_command(scene, RemoveItem{"body.step"});
    apply_command(scene, AddItem{"probe", {{"name", std::string("p")}}});
    apply_command(scene, AddItem{"lesson.try", {{"set", std::string("title=U")}}});
    EXPECT_EQ(edited_scene_text(commented_scene, scene), R"(# My tank.
version = 1
title = "T"

[simulation]
tolerance = 0.002  # loose
spacing = 0.05
boundary = "distance"
friction = 2

# The vessel.
[[body]]
size = [
  0.6,  # long
  0.6, 0.3]
position = [0.3, 0.3, 0.15]
container = true

[[probe]]
name = 'level # 1'

[[probe]]
name = "p"
kind = "height"

# It falls.
[[body]]
name = "crate"
size = [0.2, 0.1, 0.1]
position = [0.3, 0.4, 0.15]
color = "#ff0000"

[[lesson.try]]
set = "title=U"
# The end.
)");
}

TEST(SceneText, EveryBuiltInSceneAndInlineTablesCanBeEdited) {
    std::vector<std::string> texts{tiny_scene};
    for (const std::string& name : builtin_scene_names()) texts.emplace_back(builtin_scene_text(name));
    for (const std::string& text : texts) {
        Scene scene = parse_scene(text);
        apply_command(scene, parse_assignment("simulation.seed=5"));
        apply_command(scene, AddItem{"body", {{"size", Vec4(0.1F, 0.1F, 0.1F)}}});
        apply_command(scene, RemoveItem{"body." + scene.bodies.front().name});
        EXPECT_TRUE(edited_scene_text(text, scene)) << scene.title;
    }
}

TEST_F(Building, AClickFillsATankAndTheSliderChangesTheDepth) {
    choose("Fill a vessel");
    click_at({0.1F, 0.21F, 0.15F});
    // Twelve by four by six places, less those of the step.
    EXPECT_NEAR(app.sandbox.world().stats().fluid_particles, 12 * 4 * 6 - 18, 6) << app.messages.error();
    click("item.fill");
    settle();
    ASSERT_EQ(app.sandbox.scene().fluids.size(), 1U);
    EXPECT_EQ(app.sandbox.scene().fluids[0].shape.size, Vec4(0.6F, 0.3F, 0.3F));
}

TEST_F(Building, ABowlHoldsItsWaterAndAnObstacleDoesNot) {
    const World world(
        parse_scene("simulation = {spacing = 0.02, boundary = \"distance\"}\nbody = [{shape = \"bowl\", radius = 0.2, "
                    "height = 0.2}]"));
    Scene scene = world.scene();
    apply_command(scene, fill_hollow(world, 0, {0, 0.03F, 0}).commands.at(0));
    const std::vector<Vec4>& points = scene.fluids.at(0).points;
    EXPECT_GT(points.size(), 300U);
    EXPECT_TRUE(std::ranges::all_of(points, [](Vec4 p) { return p.y < 0.031F && std::hypot(p.x, p.z) < 0.2F; }));
    EXPECT_THROW(fill_hollow(world, 0, {0.19F, -0.09F, 0.19F}), InputError);
}

TEST_F(Building, ThingsDropOntoWhatIsBelowAndAreDuplicatedBeside) {
    app.selected = "body.box";
    run_action(app, "drop");
    settle();
    EXPECT_NEAR(app.sandbox.scene().bodies[2].position.y, 0.15, 1e-3);
    app.set("body.box.position", Vec4(0.12F, 0.4F, 0.15F));
    settle();
    run_action(app, "drop");
    run_action(app, "duplicate");
    settle();
    EXPECT_NEAR(app.sandbox.scene().bodies[2].position.y, 0.05, 1e-3);
    EXPECT_EQ(app.sandbox.scene().bodies.at(3).position, Vec4(0.42F, 0.05F, 0.15F));
}

TEST_F(Building, ATankAndAPaddleAreAdded) {
    choose("Tank");
    const BodyDef tank = app.sandbox.scene().bodies.back();
    EXPECT_GT(tank.position.x - tank.shape.size.x / 2, 0.6F);
    choose("Paddle");
    click_at(tank.position);
    const BodyDef paddle = app.sandbox.scene().bodies.back();
    EXPECT_EQ(paddle.motion, Motion::scripted);
    EXPECT_EQ(paddle.shape.size.z, tank.shape.size.z);
}

TEST_F(Building, AMeshWithZUpStandsUpright) {
    write_file(folder + "/spike.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
    drop(folder + "/spike.obj");
    click("mesh.up:z");
    click("mesh:obstacle");
    settle();
    const BodyView spike = app.sandbox.world().bodies().back();
    EXPECT_NEAR((spike.state.pose.rotation * Vec4(0, 0, 1)).y, 1, 1e-5);
    EXPECT_NEAR(spike.shape->bounds.placed(spike.state.pose).low.y, 0, 2e-3);
}

TEST_F(Building, UnsavedEditsAreOfferedOnceTheirWindowIsGone) {
    const std::string path = folder + "/mine.toml", root = folder + "/unsaved";
    write_file(path, commented_scene);
    open_file(app, path);
    settle();
    app.recovery.emplace(root);
    app.set("body.box.restitution", 0.75);
    frame();
    EXPECT_FALSE(Recovery(root).has_offer());
    app.recovery.reset();
    open(parse_scene(tiny_scene));

    ASSERT_TRUE(app.recovery.emplace(root).has_offer());
    app.dialog = Dialog::recovered;
    frame();
    click("recovered.restore");
    EXPECT_TRUE(app.sandbox.document().unsaved());
    run_action(app, "save");
    frame();
    EXPECT_THAT(read_file(path), HasSubstr("restitution = 0.75\n# The end."));
    app.recovery.reset();
    EXPECT_FALSE(Recovery(root).has_offer());
}

}  // namespace
}  // namespace wavetank
