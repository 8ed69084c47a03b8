// What a film shows when, and the editor that makes one.
#include "app/window/actions.hpp"
#include "app/window/film_edits.hpp"
#include "tests/window/window_app.hpp"

namespace wavetank {
namespace {

Storyboard storyboard_of(const std::string& toml, double end = 1) {
    return {parse_scene(toml), 0, end, {0, 1, 0}};
}

TEST(Storyboard, WithoutKeysItFollowsSlowMotionAndItsEvents) {
    const std::string events = R"(event = [{at = 0.5, set = "render.slow_motion", value = 4}])";
    const Storyboard film = storyboard_of(events);
    EXPECT_DOUBLE_EQ(film.length(), 2.5);
    EXPECT_EQ(film.frames(10), 26);
    EXPECT_DOUBLE_EQ(film.time_at(0.3), 0.3);
    EXPECT_DOUBLE_EQ(film.time_at(1.5), 0.75);
    EXPECT_DOUBLE_EQ(storyboard_of(events + "\nhand.keeps = 'render.slow_motion'").length(), 1);
}

TEST(Storyboard, SpeedRampsIntoAFreezeAndNeverGoesBack) {
    const Storyboard film =
        storyboard_of("film.key = [{at = 4, time = 1}, {at = 1, time = 0.5}, {at = 3, time = 0.5}]");
    EXPECT_EQ(film.length(), 4);
    for (double at = 0.01; at < 4; at += 0.01) {
        ASSERT_GE(film.time_at(at), film.time_at(at - 0.01));
        ASSERT_NEAR(film.speed_at(at), film.speed_at(at - 0.01), 0.025) << at;
        ASSERT_EQ(film.time_at(std::clamp(at, 1.0, 3.0)), 0.5);
    }
    EXPECT_NEAR(film.last_showing(0.5), 3, 1e-6);
}

TEST(Storyboard, EachEaseDoesWhatItSays) {
    const auto eye_at = [](const std::string& ease, double at) {
        const Storyboard film = storyboard_of(
            "film.key = [{at = 0, position = [0, 0, 1], target = [0, 0, 0], ease = 'linear'},"
            "{at = 1, position = [1, 0, 1], target = [1, 0, 0], ease = '" +
            ease + "'}, {at = 2, position = [4, 0, 1], target = [4, 0, 0]}]");
        return film.camera_at(at, {}).position().x;
    };
    const auto speed = [&](const std::string& ease, double at) {
        return (eye_at(ease, at + 1e-3) - eye_at(ease, at)) * 1e3;
    };
    EXPECT_NEAR(eye_at("linear", 0.3), 0.3, 1e-6);
    EXPECT_NEAR(speed("linear", 1), 3, 0.02);
    EXPECT_NEAR(speed("smooth", 0.999), 1.5, 0.02);
    EXPECT_NEAR(speed("smooth", 1), 1.5, 0.02);
    EXPECT_NEAR(speed("stop", 0.999), 0, 0.02);
    EXPECT_NEAR(eye_at("cut", 0.99), 0, 1e-6);
    EXPECT_NEAR(eye_at("cut", 1), 1, 1e-6);
}

TEST(Storyboard, TheEyeCirclesAFrozenMomentAndTheFilmThenGoesOn) {
    Scene scene;
    const Camera camera = Camera::looking({1, 1, 2}, {1, 0, 0}, 35);
    const Storyboard before(scene, 0, 1, camera.sky);
    freeze_at(scene.film, before, put_key(scene.film, key_from(before, 0.4, camera, 1), 0), camera, 1, 1);
    const Storyboard film(scene, 0, 1, camera.sky);
    EXPECT_DOUBLE_EQ(film.length(), 4);
    EXPECT_DOUBLE_EQ(film.time_at(4), 1);
    for (double at = 0.4; at < 3.4; at += 0.1) {
        ASSERT_NEAR(film.time_at(at), 0.4, 1e-12);
        ASSERT_NEAR(length(film.camera_at(at, {}).position() - camera.target), camera.distance, 2e-3);
    }
    EXPECT_LT(length(film.camera_at(1.9, {}).position() - Vec4(1, 1, -2)), 5e-3);
}

TEST(Storyboard, AnEyeThatStaysOnlyTurns) {
    const Storyboard film = storyboard_of(
        "film.key = [{position = [0, 0, 1], target = [-1, 0, 0]}, {at = 1, position = [0, 0, 1], target = [1, 0, 0]}]");
    EXPECT_LT(length(film.camera_at(0.5, {}).position() - Vec4(0, 0, 1)), 1e-5);
}

class FilmWindow : public WindowApp {
protected:
    FilmWindow() {
        press('T');
        run_for(0.1);
        press('T');
        frame();
    }

    ui::Place place_of(const std::string& id) {
        frame();
        const auto found = std::ranges::find(ui::places(), id, &ui::Place::id);
        return found != ui::places().end() ? *found : throw std::logic_error("no control " + id);
    }
    void drag(float x, float y, float dx, float dy) {
        point(x, y);
        for (const float share : {0.0F, 0.5F, 1.0F}) point(x + share * dx, y + share * dy, {true, false, false});
        point(x + dx, y + dy);
    }
    void drag(const std::string& id, float dx) {
        const ui::Place place = place_of(id);
        drag(place.x + place.width / 2, place.y + place.height / 2, dx, 0);
    }
    const FilmDef& film() const { return app.sandbox.document().scene().film; }
};

TEST_F(FilmWindow, KeysAreSetDraggedUndoneAndSavedWithoutAStep) {
    ASSERT_TRUE(app.film);
    EXPECT_NEAR(app.film->movie().take().end(), 0.1, 1e-9);
    const std::uint64_t before = hash();
    press('K');
    app.film->seek(0.1);
    drag(300, 600, 200, 0);
    const Vec4 eye = app.film->view.camera().position();
    click("film:set");
    ASSERT_EQ(film().keys.size(), 2U);
    EXPECT_GT(length(eye - film().keys[0].position.value()), 0.3);
    EXPECT_LT(length(eye - film().keys[1].position.value()), 2e-3);
    const FilmDef two_keys = film();

    drag("film:key:2", 400);
    EXPECT_GT(film().keys[1].at, 0.3);
    EXPECT_EQ(film().keys[1].time, 0.1);
    // Past the other key, so that the film runs backwards.
    drag("film:key:1", 700);
    EXPECT_EQ(film().keys[0].time, 0.1);
    EXPECT_EQ(app.film->selected.index, 1U);

    click("film:path");
    const Vec4 was = film().keys[0].position.value(), pixel = app.film->view.project(was).value();
    drag(pixel.x, pixel.y, 0, -40);
    EXPECT_LT(length(app.film->view.project(film().keys[0].position.value()).value() - pixel - Vec4(0, -40, 0)), 2);
    run_action(app, "delete");
    EXPECT_EQ(film().keys.size(), 1U);
    for (int edit = 0; edit < 4; ++edit) run_action(app, "undo");
    EXPECT_TRUE(film() == two_keys);
    EXPECT_TRUE(app.sandbox.scene().film == two_keys);

    click("film:caption");
    app.sandbox.save(folder + "/cut.toml");
    EXPECT_TRUE(load_scene(folder + "/cut.toml").film == film());
    EXPECT_EQ(app.film->movie().frame_at(app.film->at()).look.caption, "Caption");
    EXPECT_EQ(hash(), before);
    EXPECT_EQ(app.messages.error(), "");
}

TEST_F(FilmWindow, TheFilmOutlastsARewindAndADamagedTakeIsRefused) {
    click("film:circle");
    const FilmDef made = film();
    press('E');
    ASSERT_FALSE(app.film);
    app.sandbox.rewind(0);
    step(1);
    EXPECT_TRUE(film() == made && app.sandbox.scene().film == made);

    std::string bytes = read_file(app.last_take);
    bytes[bytes.size() / 2] ^= 1;
    write_file(folder + "/bad.take", bytes);
    drop(folder + "/bad.take");
    EXPECT_NE(app.messages.error().find("bad.take: the file is damaged"), std::string::npos);
    EXPECT_FALSE(app.film);
    drop(app.last_take);
    ASSERT_TRUE(app.film);
    EXPECT_TRUE(app.film->film() == made);
    open(Scene());
    EXPECT_FALSE(app.film);
}

}  // namespace
}  // namespace wavetank
