// Formulas, plots and their files.
#include <gmock/gmock.h>

#include "app/compare/measurements.hpp"
#include "app/window/actions.hpp"
#include "render/legend.hpp"
#include "tests/window/window_app.hpp"

namespace wavetank {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// A scripted block above a pool, so that what the probes read is known.
constexpr const char* swing_scene = R"toml(
simulation = {spacing = 0.1, boundary = "distance", fixed_dt = 0.01}
fluid = [{size = [0.4, 0.2, 0.2], position = [0.2, 0.1, 0.1]}]
body = [{name = "tank", size = [0.4, 1.2, 0.2], position = [0.2, 0.6, 0.1], container = true},
        {name = "bob", size = [0.1, 0.1, 0.1], position = [0.2, 0.8, 0.1], motion = "scripted", amplitude = [0.1, 0.2, 0], period = 0.5}]
probe = [{name = "the-bob", kind = "pose", body = "bob"},
         {name = "p", kind = "pressure", position = [0.2, 0.15, 0.1], to = [0.2, 0.05, 0.1], points = 3}]
plot = [{name = "swing", y = "'the-bob.y'", theory = "sine: 0.8 + body.bob.amplitude.y * sin(2 * pi * t / 0.5)"},
        {name = "profile", y = "p", x = "0.2 - y", theory = "1000 * g * (0.2 - y)"},
        {name = "orbit", y = "'the-bob.y'", x = "'the-bob.x'"}]
)toml";

class Plots : public WindowApp {
protected:
    Plots() { open(parse_scene(swing_scene)); }

    double value(const std::string& formula) const {
        const std::vector<wavetank::Run> runs = app.sandbox.runs();
        return Readings(runs.front(), runs).value(parse_formula(formula));
    }
    Plot plot(const std::string& name) const {
        return plot_of("plot-" + name, app.sandbox.runs(), app.sandbox.earlier_runs());
    }
};

TEST_F(Plots, FormulasFollowTheRulesOfArithmetic) {
    EXPECT_EQ(value("2 + 3 * 4 ^ 2 / 8 - -1"), 9);
    EXPECT_EQ(value("-2 ^ 2 + 2 ^ 3 ^ 2 + 10 - 4 - 3"), 511);
    EXPECT_EQ(value("max(1e-3, .5) * (3 > 2)"), 0.5);
    EXPECT_NEAR(value("sin(30 * deg) * g"), 4.905, 1e-9);
    for (const auto& [text, cause] : {std::pair{"2 g", "operator"},
                                      {"sqr(2)", "\"sqrt\""},
                                      {"(1", "bracket"},
                                      {"min(1)", "two arguments"},
                                      {"1 +", "ends"},
                                      {"'p", "name is due"},
                                      {"q", "no probe"}}) {
        const std::string formula = text;
        EXPECT_THAT([&] { value(formula); }, ThrowsMessage<InputError>(HasSubstr(cause)));
    }
    EXPECT_THROW(parse_formula(std::string(100000, '(')), InputError);
    EXPECT_EQ(live_text("g is {g:1}, and {nothing}.", app.sandbox), "g is 9.8, and ….");
}

TEST_F(Plots, StatisticsOfASine) {
    run_for(1.6);
    EXPECT_NEAR(value("mean('the-bob.y', 1)"), 0.8, 0.003);
    EXPECT_NEAR(value("peak('the-bob.y', 1)"), 1, 0.001);
    EXPECT_NEAR(value("least('the-bob.y', 1)"), 0.6, 0.001);
    EXPECT_NEAR(value("amplitude('the-bob.y', 1)"), 0.2, 0.002);
    EXPECT_NEAR(value("period('the-bob.y', 1.5)"), 0.5, 1e-4);
    EXPECT_NEAR(value("at('the-bob.x', 0.125)"), 0.3, 0.001);
    EXPECT_NEAR(value("rate(3 * t, 1)"), 3, 1e-9);
    EXPECT_NEAR(value("slope(0 * p + 7 * y, y)"), 7, 1e-6);
    EXPECT_NEAR(value("rms(p) ^ 2"), value("(p.1 ^ 2 + p.2 ^ 2 + p.3 ^ 2) / 3"), 1e-6);
}

TEST_F(Plots, TheoryFollowsASwitchAndEarlierRunsStay) {
    EXPECT_TRUE(app.settings.plots);
    run_for(0.5);
    app.sandbox.edit({"wider", {SetParameter{"body.bob.amplitude", Vec4(0.1F, 0.3F, 0)}}});
    run_for(0.4);
    const Plot swing = plot("swing");
    ASSERT_EQ(swing.curves.size(), 2U) << swing.problem;
    const Stretch theory{swing.curves[1].x, swing.curves[1].y};
    EXPECT_NEAR(theory.at(0.125), 1.0, 0.001);
    EXPECT_NEAR(theory.at(0.625), 1.1, 0.001);
    ASSERT_EQ(swing.marks.size(), 1U);
    EXPECT_NEAR(swing.marks[0].x, 0.5, 0.011);
    EXPECT_EQ(swing.marks[0].label, "bob amplitude (0.1, 0.3, 0)");

    app.sandbox.edit({"slower", {SetParameter{"body.bob.period", 1.0}}, true});
    app.sandbox.finish_loading();
    const Curve earlier = plot("swing").curves.at(0);
    EXPECT_TRUE(earlier.faint);
    EXPECT_EQ(earlier.name, "bob period 0.5");
    EXPECT_EQ(earlier.y, swing.curves[0].y);
}

TEST_F(Plots, AProfileAndOneProbeAgainstAnother) {
    run_for(0.6);
    const Plot profile = plot("profile");
    ASSERT_EQ(profile.curves.size(), 2U) << profile.problem;
    EXPECT_NEAR(profile.curves[0].x.at(2), 0.15, 1e-6);
    EXPECT_EQ(profile.curves[0].y.at(2), value("p.3"));
    EXPECT_NEAR(profile.curves[1].y.at(2), 1471.5, 0.01);
    const Plot orbit = plot("orbit");
    const Stretch line{orbit.curves.at(0).x, orbit.curves.at(0).y};
    EXPECT_NEAR(line.slope(), 2, 1e-4);
    EXPECT_TRUE(plot_as_csv(orbit).starts_with("curve,position (m),position (m)\n"));
}

TEST_F(Plots, FormulasFollowARenamedProbeAndNameADeletedOne) {
    app.sandbox.edit(
        {"rename",
         {SetParameter{"probe.the-bob.name", std::string("b")}, SetParameter{"body.bob.name", std::string("a-b")}}});
    EXPECT_EQ(app.sandbox.scene().plots[0].y, "b.y");
    EXPECT_EQ(plot("swing").problem, "");
    app.sandbox.edit({"delete", {RemoveItem{"probe.p"}}});
    EXPECT_THAT(plot("profile").problem, HasSubstr("there is no probe"));
}

TEST_F(Plots, TheWheelZoomsAndFilesAreSaved) {
    run_for(0.5);
    click("plot1 curves");
    input.wheel = 3;
    frame();
    const auto [low, high] = app.plots.slots[0].zoom.value();
    EXPECT_NEAR(high - low, 0.512, 1e-6);
    write_file(folder + "/lab.csv", "time,<lab> & co\n0.4,0.7\n0.5,0.8\n");
    app.set("plot.swing.data", folder + "/lab.csv");
    for (const std::string kind : {"svg", "csv", "png"}) {
        click("plot1 more");
        click("plot1 " + kind);
    }
    EXPECT_THAT(read_file(folder + "/tiny-swing.svg"), HasSubstr(">&lt;lab&gt; &amp; co</text>"));
    EXPECT_THAT(read_file(folder + "/tiny-swing.csv"), HasSubstr("position (m): sine"));
    EXPECT_GT(read_file(folder + "/tiny-swing.png").size(), 5000U);
}

TEST(Measurements, AreReadAsPeopleSaveThem) {
    for (const char* text :
         {"# run 4\nt,a,b\ns,m,m\n0,1.5,\n2,3,4\n", "t;a;b\n0;1,5;\n2;3;4", "Run\nt a b\n0 1.5\n2  3\t4\n"}) {
        const std::vector<Curve> curves = parse_measurements(text, "lab.csv");
        ASSERT_EQ(curves.size(), 2U) << text;
        EXPECT_EQ(curves[1].name, "b");
        EXPECT_THAT(curves[0].y, ElementsAre(1.5, 3));
        EXPECT_THAT(curves[1].x, ElementsAre(2));
    }
    EXPECT_THAT([] { parse_measurements("0,1\n1,2 m\n", "lab.csv"); },
                ThrowsMessage<InputError>(HasSubstr("lab.csv:2")));
    EXPECT_THROW(parse_measurements("words", "lab.csv"), InputError);
}

TEST(Gauges, LabelsAtOnePlaceDoNotPileUp) {
    Frame frame;
    frame.marks.labels.assign(8, {Vec4(), "gauge 1.00 kPa"});
    const Overlay overlay = writing_of(frame, Camera::looking({0, 0, 2}, Vec4(), 35), {640, 480});
    std::vector<Overlay::Box> boxes;
    for (const Overlay::Item& item : overlay.items()) {
        if (const auto* box = std::get_if<Overlay::Box>(&item)) boxes.push_back(*box);
    }
    ASSERT_EQ(boxes.size(), 8U);
    std::ranges::sort(boxes, {}, &Overlay::Box::y);
    for (std::size_t i = 1; i < boxes.size(); ++i) EXPECT_GE(boxes[i].y, boxes[i - 1].y + boxes[i - 1].height);
}

TEST_F(Plots, InProjectorModeTheSceneHasHalfTheWindow) {
    input.window = input.framebuffer = {1280, 720};
    app.settings.projector = true;
    frame();
    frame();
    const PixelRect area = app.viewport.area();
    EXPECT_GT(area.width * area.height, 1280 * 720 / 2);
    EXPECT_EQ(std::ranges::count(ui::places(), "plot1 curves", &ui::Place::id), 1);
    click("solver");
    click("solver:pbf");
    EXPECT_EQ(app.sandbox.scene().simulation.solver, SolverKind::pbf);
}

TEST_F(Plots, TheWheelZoomsToWhatIsUnderTheMouse) {
    const Vec4 water(0.35F, 0.05F, 0.15F);
    const Vec4 before = app.viewport.project(water, 0).value();
    const float distance = app.viewport.camera().distance;
    point(before.x, before.y);
    input.wheel = 10;
    frame();
    const Vec4 after = app.viewport.project(water, 0).value();
    EXPECT_LT(app.viewport.camera().distance, 0.3F * distance);
    EXPECT_LT(std::hypot(after.x - before.x, after.y - before.y), 1);
}

}  // namespace
}  // namespace wavetank
