// Every button of every built-in lesson.
#include <fmt/core.h>

#include "app/window/actions.hpp"
#include "tests/source_folder.hpp"
#include "tests/window/window_app.hpp"

namespace wavetank {
namespace {

std::vector<std::string> lessons_with_buttons() {
    std::vector<std::string> names;
    for (const CatalogueEntry& entry : catalogue()) {
        if (!entry.lesson.trials.empty()) names.push_back(entry.name);
    }
    return names;
}

std::string test_name(const testing::TestParamInfo<std::string>& info) {
    std::string name = info.param;
    std::ranges::replace(name, '-', '_');
    return name;
}

Scene coarsest(const std::string& name) {
    Scene scene = load_scene(source_folder() + "/assets/scenes/" + name + ".toml");
    scene.simulation.spacing = coarsest_spacing(scene);
    return scene;
}

/// Without a world, so that it is quick enough for all scenes.
TEST(Lessons, EveryButtonAppliesAndCanBeUndoneAndEveryFormulaHasItsNames) {
    for (const CatalogueEntry& entry : catalogue()) {
        SCOPED_TRACE(entry.name);
        const Scene scene = load_scene(entry.name);
        const Trace trace;
        const std::vector<wavetank::Run> runs(4, {&scene, &trace});
        const auto value_of = [&](const Formula& formula) { return Readings(runs[0], runs).value(formula); };
        for (const PlotDef& plot : scene.plots) EXPECT_EQ(plot_of("plot-" + plot.name, runs).problem, "");
        for (const StepDef& step : scene.lesson.steps)
            EXPECT_NO_THROW(with_values(step.question + step.action + step.look, value_of));
        for (const TrialDef& trial : scene.lesson.trials) {
            const std::vector<SetParameter> changes = parse_assignments(trial.set);
            Commands back;
            const Plan there(scene, {changes.begin(), changes.end()}, &back);
            EXPECT_TRUE(Plan(there.after(), back).after() == scene) << trial.label;
            EXPECT_LE(static_cast<std::size_t>(trial.step), scene.lesson.steps.size());
        }
    }
}

class Lesson : public WindowApp, public testing::WithParamInterface<std::string> {
protected:
    /// Presses each button in its turn, as a class would, and runs until its claim is due.
    void play(const Scene& scene) {
        open(scene);
        for (std::size_t number = 0; number < scene.lesson.trials.size(); ++number) {
            const TrialDef& trial = scene.lesson.trials[number];
            SCOPED_TRACE(trial.label);
            app.lesson.step = static_cast<std::size_t>(std::max(trial.step - 1, 0));
            click(fmt::format("try:{}", number + 1));
            EXPECT_TRUE(is_in_force(trial, app.sandbox));
            run_for(std::max(trial.after, 0.01) + 1e-6);
            ASSERT_EQ(app.messages.error(), "");
            if (trial.measure.empty()) continue;
            const Claim claim = claim_of(trial, app.sandbox, app.lesson.pressed_at).value();
            EXPECT_NEAR(claim.measured, claim.expected, trial.within);
            fmt::print("| `{}` | {} | {:.4g} | {:.4g} | {:g} |\n", GetParam(), trial.label, claim.measured,
                       claim.expected, trial.within);
        }
        while (app.sandbox.document().next_undo() != nullptr) {
            app.sandbox.undo();
            app.sandbox.finish_loading();
            ASSERT_EQ(app.messages.error(), "");
        }
        EXPECT_TRUE(app.sandbox.document().scene() == scene);
        EXPECT_FALSE(app.sandbox.comparing());
    }
};

/// These take minutes, so they run only when asked for: docs/lessons.md has the command.
TEST_P(Lesson, DISABLED_EveryButtonWorksAndItsClaimHolds) {
    play(coarsest(GetParam()));
}

INSTANTIATE_TEST_SUITE_P(All, Lesson, testing::ValuesIn(lessons_with_buttons()), test_name);

class QuickLesson : public Lesson {};

TEST_P(QuickLesson, EveryButtonWorksAndItsClaimHolds) {
    play(coarsest(GetParam()));
}

INSTANTIATE_TEST_SUITE_P(Course, QuickLesson,
                         testing::Values("pressure-and-depth", "kernel-and-density", "dam-break", "solvers",
                                         "time-step"),
                         test_name);

TEST_F(WindowApp, AClaimThatFailsSaysSoAndAButtonThatComparesCanBeUndone) {
    Scene scene = parse_scene(tiny_scene);
    scene.lesson.steps = {{"First?"}, {"Second?"}};
    scene.lesson.trials = {
        {.set = "simulation.gravity=0,-2,0", .step = 2, .measure = "g", .expect = "2.05", .within = 0.1, .after = 0.02},
        {.set = "simulation.gravity=0,-3,0", .step = 2, .measure = "g", .expect = "2.05", .within = 0.1},
        {.restart = true, .step = 2, .compare = "simulation.solver=pbf | simulation.spacing=0.07"}};
    open(scene);
    const auto shows = [&](const char* id) {
        frame();
        return std::ranges::count(ui::places(), id, &ui::Place::id) > 0;
    };
    EXPECT_FALSE(shows("try:1"));
    click("lesson.next");
    click("try:1");
    EXPECT_FALSE(shows("claim:holds"));
    run_for(0.03);
    EXPECT_TRUE(shows("claim:holds"));
    click("try:2");
    run_for(0.03);
    app.lesson.pressed_at = app.sandbox.time();
    EXPECT_TRUE(shows("claim:fails"));
    click("try:3");
    ASSERT_EQ(app.sandbox.lanes().size(), 3U);
    EXPECT_EQ(app.sandbox.lanes()[2].world.spacing(), 0.07F);
    app.sandbox.undo();
    app.sandbox.finish_loading();
    EXPECT_FALSE(app.sandbox.comparing());
    app.sandbox.redo();
    app.sandbox.finish_loading();
    EXPECT_EQ(app.sandbox.lanes().size(), 3U);
}

}  // namespace
}  // namespace wavetank
