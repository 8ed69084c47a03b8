// Random use, going back in time, and files.
#include <cmath>
#include <random>
#include <set>

#include "app/window/actions.hpp"
#include "app/window/files.hpp"
#include "app/window/resolution.hpp"
#include "app/window/tools/gizmo.hpp"
#include "render/sketch.hpp"
#include "sim/io/state_file.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/section.hpp"
#include "tests/window/window_app.hpp"

namespace wavetank {
namespace {

/// A user who does anything at all, but stays within the test's folder and a tiny scene.
class RandomUser : public WindowApp {
protected:
    std::size_t any(std::size_t count) { return random() % count; }
    float share() { return static_cast<float>(any(1001)) / 1000; }

    /// Pictures and videos cost a hundred times what the rest does, so most are passed over.
    bool affords(const std::string& id) {
        return (id != "record" && id != "screenshot" && !id.ends_with(" png")) || any(20) == 0;
    }

    void use_a_tool() {
        app.dialog = Dialog::none;
        const Tool& tool = *app.tools.all()[any(app.tools.all().size())];
        app.tools.select(tool.id());
        used.insert(tool.id());
        const std::vector<Thing> things = things_in(app.sandbox.world());
        const PixelRect area = app.viewport.area();
        const auto anywhere = [&] {
            return Vec4(static_cast<float>(area.x) + (1.2F * share() - 0.1F) * static_cast<float>(area.width),
                        static_cast<float>(area.y) + share() * static_cast<float>(area.height), 0);
        };
        Vec4 from = anywhere();
        if (!things.empty() && any(3) > 0)
            from = app.viewport.project(things[any(things.size())].pose.position, 0).value_or(from);
        from.x = clamp(from.x, static_cast<float>(area.x + 1), static_cast<float>(area.x + area.width - 2));
        from.y = clamp(from.y, static_cast<float>(area.y + 1), static_cast<float>(area.y + area.height - 2));
        const bool turns = any(8) == 0;
        point(from.x, from.y);
        point(from.x, from.y, {!turns, turns, false});
        const Vec4 to = from + share() * (anywhere() - from);
        if (any(6) == 0) press_a_key();
        point(to.x, to.y, input.buttons);
        step(2);
        point(to.x, to.y);
    }

    void press_a_key() {
        const Action& action = actions()[any(actions().size())];
        const std::string id = action.id;
        if (id != "quit" && id != "gallery" && id != "new" && id != "panels" && affords(id)) input.keys = {action.key};
        frame();
    }

    void click_a_control() {
        const auto leads_away = [](const ui::Place& place) {
            for (const char* start : {"gallery", "scene:", "file:new", "file:quit", "files.up", "files.home",
                                      "resolution", "simulation.spacing", "capture.sizes:", "panels"}) {
                if (place.id.starts_with(start)) return true;
            }
            return false;
        };
        std::vector<ui::Place> places = ui::places();
        std::erase_if(places, leads_away);
        if (places.empty()) return;
        // Menus and dialogs come last, and would otherwise seldom be chosen from.
        const std::size_t from = any(2) == 0 ? 0 : places.size() - std::min<std::size_t>(places.size(), 14);
        const ui::Place& place = places[from + any(places.size() - from)];
        if (affords(place.id)) click(place, any(3) == 0 ? share() : static_cast<float>(any(2)));
    }

    void set_a_slider_to_its_end(Item item, const Parameter& parameter, bool high) {
        const double end = high ? parameter.slider_high : parameter.slider_low;
        Value value = end;
        if (parameter.kind == ValueKind::vector) value = xyz(splat(static_cast<float>(end)));
        app.set(item.path(app.sandbox.scene(), parameter.key), value);
        frame();
    }

    void expect_sound(const std::string& after) {
        for (const Lane& lane : app.sandbox.lanes()) {
            for (const DrawParticle& p : lane.world.particles()) {
                ASSERT_TRUE(is_finite(p.position()) && is_finite(p.velocity()) &&
                            is_finite({p.density, p.pressure, p.temperature}))
                    << after;
            }
            for (const BodyView& body : lane.world.bodies()) {
                ASSERT_TRUE(is_finite(body.state.pose.position) && is_finite(body.state.pose.rotation.x)) << after;
            }
        }
        ASSERT_TRUE(is_finite(app.viewport.camera().position())) << after;
    }

    void start_afresh() {
        app.tools.cancel();
        app.capture.stop_video();
        app.capture.stop_export();
        app.sandbox.open({{parse_scene(tiny_scene), {}}, "tiny"});
        app.sandbox.finish_loading();
        frame();
    }

    std::mt19937 random{7};  // NOLINT(cert-msc32-c,cert-msc51-cpp): the run must repeat
    std::set<std::string> used;
};

TEST_F(RandomUser, TwoThousandCommandsCauseNoCrashHangOrNan) {
    std::int64_t steps = 0;
    for (int command = 0; command < 2000 && !HasFatalFailure(); ++command) {
        const std::size_t kind = any(10);
        if (kind < 3) use_a_tool();
        if (kind >= 3 && kind < 5) press_a_key();
        if (kind >= 5) click_a_control();
        if (any(4) == 0) app.dialog = Dialog::none;
        if (command % 100 == 99 || app.sandbox.world().particle_count() > 1000 ||
            estimated_particles(app.sandbox.scene()) > 1000) {
            steps += app.sandbox.world().steps();
            start_afresh();
        }
        step(1);
        if (command % 400 == 0) app.capture.picture({96, 64});
        expect_sound("command " + std::to_string(command));
    }
    EXPECT_EQ(used.size(), app.tools.all().size());
    EXPECT_GT(steps, 300);
}

TEST_F(RandomUser, BothEndsOfEverySliderAreSafe) {
    Scene scene = parse_scene(tiny_scene);
    apply_command(scene, AddItem{"drain", {}});
    apply_command(scene, AddItem{"cloth", {{"position", Vec4(0.32F, 0.45F, 0.16F)}, {"width", 0.2}, {"length", 0.2}}});
    apply_command(scene, AddItem{"joint", {{"body", scene.bodies[1].name}, {"motor", std::string("velocity")}}});
    int tried = 0;
    for (const Item item : items_of(scene)) {
        if (item.path(scene) == "body.tank") continue;
        for (const Parameter& parameter : item.parameters(scene)) {
            const bool slides = parameter.kind == ValueKind::real || parameter.kind == ValueKind::integer ||
                                parameter.kind == ValueKind::vector;
            for (const bool high : {false, true}) {
                // These ends only make the scene large.
                const bool swells =
                    high ? parameter.unit == "m" || parameter.key == "scale" || parameter.key == "stretch"
                         : parameter.key == "spacing";
                if (!slides || !parameter.applies || (swells && parameter.restarts && parameter.key != "position"))
                    continue;
                app.sandbox.open({{scene, {}}, "tiny"});
                app.sandbox.finish_loading();
                if (!parameter.restarts) step(1);
                set_a_slider_to_its_end(item, parameter, high);
                while (app.sandbox.preparation()) app.sandbox.poll();
                step(4);
                expect_sound(item.path(scene, parameter.key));
                ++tried;
            }
        }
    }
    EXPECT_GT(tried, 200);
}

TEST_F(RandomUser, BothEndsOfTheResolutionSliderAreSafe) {
    const auto is_slider = [](const ui::Place& place) { return place.id == "resolution"; };
    std::vector<Index> counts;
    for (const float end : {1.0F, 0.0F}) {
        frame();
        ASSERT_TRUE(std::ranges::any_of(ui::places(), is_slider));
        click(ui::Place(*std::ranges::find_if(ui::places(), is_slider)), end);
        step(3);
        expect_sound("resolution");
        counts.push_back(app.sandbox.world().particle_count());
    }
    EXPECT_NE(counts[0], counts[1]);
}

TEST_F(WindowApp, TheSketchShowsABodyWhereTheCameraPutsIt) {
    app.set("body." + app.sandbox.scene().bodies[1].name + ".color", Vec4(1, 0, 0));
    frame();
    const ImageSize size{160, 120};
    const Camera camera = app.viewport.camera();
    const Image image = sketch(app.sandbox.world(), camera, size);
    const Vec4 ball = camera.project({0.4F, 0.3F, 0.16F}, size).value();
    const std::uint8_t* pixel = image.at(static_cast<int>(ball.x), static_cast<int>(ball.y));
    EXPECT_GT(pixel[0], 150);
    EXPECT_LT(pixel[1], 10);
    EXPECT_GT(image.at(0, 0)[1], 150);
}

TEST_F(WindowApp, RewindingAndGoingOnRepeatsTheRun) {
    step(60);
    const std::uint64_t through = hash();
    app.set("render.view", std::string("particles"));
    frame();
    app.sandbox.rewind(0);
    app.sandbox.rewind(0.1);
    const std::int64_t reached = app.sandbox.world().steps();
    ASSERT_TRUE(reached > 0 && reached < 60);
    EXPECT_EQ(app.sandbox.scene().render.view, FluidView::particles);
    step(static_cast<int>(60 - reached));
    EXPECT_EQ(hash(), through);

    // A change after going back belongs to the recording, and what was undone by going back does not.
    app.set("simulation.friction", 1.0);
    frame();
    step(15);
    app.sandbox.rewind(0.1);
    app.set("simulation.xsph", 0.2);
    frame();
    step(20);
    EXPECT_EQ(app.sandbox.document().scene().simulation.friction, 0);
    Replayer replayer(app.sandbox.recording());
    World world = replayer.start(Backend::cpu);
    replayer.advance_to(world, replayer.recording().end_time);
    EXPECT_EQ(world.state_hash(), hash());
}

TEST_F(WindowApp, AReplayCanBeRewoundAndTakenOver) {
    step(15);
    app.sandbox.begin_gesture({SetParameter{"hand.holds", app.sandbox.scene().bodies[1].name}},
                              {SetParameter{"hand.holds", std::string()}});
    step(30);
    app.sandbox.end_gesture();
    app.sandbox.edit({"remove", {RemoveItem{"heater.lamp"}}});
    step(2);
    app.sandbox.replay();
    app.sandbox.finish_loading();
    step(48);
    EXPECT_EQ(app.messages.last_note(), "The replay is exact.");
    EXPECT_TRUE(app.sandbox.document().scene().heaters.empty());
    app.sandbox.rewind(0.11);
    EXPECT_NE(app.sandbox.scene().hand.holds, "");
    step(1);
    EXPECT_EQ(app.sandbox.scene().hand.holds, "");
    EXPECT_EQ(app.sandbox.document().scene().heaters.size(), 1U);
}

TEST_F(WindowApp, TheTimelineKeepsToItsMemory) {
    Timeline timeline(200000);
    Lane lane(Lane::Start{{parse_scene(tiny_scene), {}}}, Backend::cpu);
    for (int i = 0; i < 3000; ++i) {
        if (timeline.is_due(0.01 * i)) timeline.add({0.01 * i, {lane.moment()}, {}, {}});
        ASSERT_LE(timeline.bytes(), 200000U);
    }
    EXPECT_GT(timeline[timeline.size() - 1].time - timeline[0].time, 3);
}

TEST_F(WindowApp, DroppedFilesOpenAndBadOnesLeaveTheSceneRunning) {
    step(5);
    const std::uint64_t before = hash();
    save_state(app.sandbox.world().save(), folder + "/moment.state");
    write_file(folder + "/cut.state", read_file(folder + "/moment.state").substr(0, 200));
    write_file(folder + "/huge.toml", "version = 1\n[[body]]\nshape = \"mesh\"\nfile = \"missing.obj\"\n");
    for (const char* name : {"/cut.state", "/huge.toml", "/notes.txt"}) {
        app.messages.dismiss();
        drop(folder + name);
        EXPECT_FALSE(app.messages.error().empty()) << name;
        EXPECT_EQ(hash(), before);
    }
    step(3);
    drop(folder + "/moment.state");
    EXPECT_EQ(hash(), before);

    // A cube in millimetres.
    write_file(folder + "/cube.obj",
               "v 0 0 0\nv 900 0 0\nv 900 900 0\nv 0 900 0\nv 0 0 900\nv 900 0 900\nv 900 900 900\nv 0 900 900\n"
               "f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 3 4 8 7\nf 2 3 7 6\nf 1 5 8 4\n");
    for (const std::string use : {"floating", "fluid", "container"}) {
        drop(folder + "/cube.obj");
        click("mesh:" + use);
        while (app.sandbox.preparation()) app.sandbox.poll();
        const std::optional<Thing> thing = thing_at(app.sandbox.world(), app.selected);
        ASSERT_TRUE(thing) << app.messages.error();
        EXPECT_TRUE(thing->size.x > 0.1F && thing->size.x < 0.64F) << use;
    }
    ASSERT_EQ(app.sandbox.scene().bodies.size(), 1U);
    EXPECT_GT(app.sandbox.world().stats().fluid_particles, 20);
}

TEST_F(WindowApp, PressureBoundariesBringASolverThatCanDoThem) {
    click("solver:pbf");
    click("try:1");
    EXPECT_EQ(app.sandbox.scene().simulation.solver, SolverKind::iisph);
    EXPECT_EQ(app.sandbox.scene().simulation.boundary, BoundaryKind::pressure);
    EXPECT_NE(app.messages.last_note().find("pbf cannot"), std::string::npos);
    EXPECT_EQ(app.messages.error(), "");
    EXPECT_FALSE(app.sandbox.document().unsaved());
}

TEST(WindowParts, TheResolutionFollowsTheMachineButKeepsTheLesson) {
    Scene scene = parse_scene(tiny_scene);
    scene.simulation.spacing = 0.02;
    scene.simulation.max_particles = 0;
    scene.lesson.max_spacing = 0.03;
    EXPECT_EQ(real_time_spacing(scene, 1), 0.03);
    EXPECT_EQ(real_time_spacing(scene, 1e12), 0.004);
}

TEST(WindowParts, TurningKeepsARotationThroughItsAngles) {
    for (const Vec4 degrees : {Vec4(10, 20, 30), Vec4(170, -80, -120), Vec4(25, 90, 40), Vec4(25, -90, 40)}) {
        const Mat3 rotation = rotation_from_degrees(degrees), again = rotation_from_degrees(degrees_of(rotation));
        EXPECT_LT(length(rotation.x - again.x) + length(rotation.y - again.y), 1e-3F);
    }
}

TEST(WindowParts, PlotsAsCsvInterpolateAndHoldNoFormulas) {
    const Plot plot{.title = "=h", .curves = {{"a", {}, {0, 2}, {0, 4}}, {"b", {}, {1}, {7}}}};
    const std::string csv = plot_as_csv(plot);
    EXPECT_EQ(csv.substr(csv.find('\n')), "\n0,0,\n1,2,7\n2,4,\n");
    EXPECT_EQ(csv.find(",="), std::string::npos);
}

}  // namespace
}  // namespace wavetank
