// Wavemakers, absorbers, inlets, outlets and dye.
#include <gmock/gmock.h>

#include "sim/fluid/flume/piston_path.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/watchdog.hpp"

namespace wavetank {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// 2D, 1.2 m long, with 0.2 m of water in 600 particles.
Scene small_flume(const std::string& items, const std::string& settings = "dimensions = 2") {
    return parse_scene("[simulation]\nspacing = 0.02\n" + settings + R"(
        [[fluid]]
        size = [1.2, 0.2, 0.08]
        position = [0.6, 0.1, 0]
        [[body]]
        name = "tank"
        size = [1.2, 0.4, 0.08]
        position = [0.6, 0.2, 0]
        container = true
    )" + items);
}

const std::string paddle = "[[wavemaker]]\nname = 'w'\nposition = [0.1, 0, 0]\nheight = 0.05\nperiod = 0.8\n";
const std::string inlet = R"([[emitter]]
    name = "in"
    nozzle = "rectangle"
    height = 0.2
    width = 0.08
    position = [0, 0.1, 0]
    direction = [1, 0, 0]
    speed = 0.3
)";
const std::string outlet = "[[drain]]\nposition = [1.16, 0.2, 0]\nsize = [0.08, 0.4, 0.08]\nlevel = 0.2\n";

std::vector<std::string> warnings_of(const Scene& scene, double time = 0) {
    World world(scene);
    Watchdog watchdog;
    for (watchdog.observe(world); world.clock() < time; watchdog.observe(world)) world.step();
    return watchdog.warnings();
}

float paddle_face(const World& world) {
    const BodyView body = world.parts().body_views().back();
    return body.shape->bounds.placed(body.state.pose).high.x;
}

TEST(WaveTheory, HasTheLimitsOfDeepAndShallowWater) {
    const StillWater deep{1000, 9.81}, shallow{0.01, 9.81}, between{0.3, 9.81};
    EXPECT_NEAR(deep.wavelength(1), 9.81 / (2 * pi), 1e-6);
    EXPECT_NEAR(deep.height_per_stroke(1), 2, 1e-9);
    EXPECT_NEAR(shallow.wavelength(20), 20 * std::sqrt(9.81 * 0.01), 1e-3);
    // The water that the piston sweeps is that in a crest: S h = H / k.
    EXPECT_NEAR(shallow.height_per_stroke(20), shallow.wavenumber(20) * 0.01, 1e-6);
    const double k = between.wavenumber(1.1);
    EXPECT_NEAR(9.81 * k * std::tanh(k * 0.3), std::pow(2 * pi / 1.1, 2), 1e-4);
}

TEST(PistonPath, ASolitaryWaveHoldsWhatThePistonSweeps) {
    const double h = 0.3, height = 0.1;
    const PistonPath stroke({.kind = WaveKind::solitary, .height = height}, {h, 9.81}, 0);
    const double volume = 2 * height / std::sqrt(3 * height / (4 * h * h * (h + height)));
    EXPECT_NEAR(stroke.offset(1e-9, 1e9), 0, 1e-6);
    EXPECT_NEAR(stroke.offset(100, 1e9) * h, volume, 0.002 * volume);
}

TEST(PistonPath, ASeaHasItsSignificantHeight) {
    // In deep water every wave is twice as high as its stroke.
    const PistonPath stroke({.kind = WaveKind::jonswap, .height = 0.08, .period = 1}, {100, 9.81}, 10);
    double variance = 0;
    constexpr int samples = 6000;
    for (int k = 0; k < samples; ++k) variance += std::pow(2 * stroke.offset(5 + 0.13 * k, 1e9), 2) / samples;
    EXPECT_NEAR(4 * std::sqrt(variance), 0.08, 0.003);
}

TEST(PistonPath, StaysInTheTankAndComesToRest) {
    const PistonPath stroke({.height = 0.1, .period = 2}, {0.3, 9.81}, 0.01);
    for (int k = 0; k < 1000; ++k) EXPECT_GE(stroke.offset(0.01 * k, 10), -0.01);
    EXPECT_EQ(stroke.offset(14.01, 10), 0);
}

TEST(Wavemaker, FindsTheDepthAndIsNoBodyOfTheScene) {
    for (const char* settings : {"dimensions = 2", ""}) {
        const World world(small_flume(paddle, settings));
        EXPECT_NEAR(world.parts().wavemakers.depth(0).value(), 0.2, 0.002);
        EXPECT_EQ(world.bodies().size(), 1U);
        EXPECT_NEAR(paddle_face(world), 0.1, 1e-5);
        EXPECT_GT(world.stats().bounds.low.x, 0.1);
    }
}

TEST(Wavemaker, WarnsOfWavesThatItCannotMake) {
    const auto with = [](const char* path, const Value& value, const std::string& more = "") {
        Scene scene = small_flume(paddle + more);
        apply_command(scene, SetParameter{path, value});
        return warnings_of(scene);
    };
    EXPECT_THAT(with("wavemaker.w.height", 0.05), IsEmpty());
    EXPECT_THAT(with("wavemaker.w.height", 0.15), ElementsAre(HasSubstr("would break")));
    EXPECT_THAT(with("wavemaker.w.height", 0.015), ElementsAre(HasSubstr("too small for the spacing")));
    EXPECT_THAT(with("wavemaker.w.position", Vec4(3, 0, 0)), ElementsAre(HasSubstr("no water")));
    EXPECT_THAT(with("wavemaker.w.height", 0.05, "[[absorber]]\nposition = [1.1, 0.2, 0]\nsize = [0.2, 0.4, 0.1]"),
                ElementsAre(HasSubstr("reflects")));
}

TEST(Wavemaker, NoEditMakesThePaddleJump) {
    World world(small_flume(paddle));
    const std::vector<SetParameter> edits{{"wavemaker.w.period", 1.3},
                                          {"wavemaker.w.height", 0.08},
                                          {"wavemaker.w.enabled", false},
                                          {"wavemaker.w.enabled", true},
                                          {"wavemaker.w.kind", std::string("solitary")}};
    world.advance_to(1);
    for (const SetParameter& edit : edits) {
        world.advance_to(world.clock() + 0.15);
        world.step();
        const float before = paddle_face(world);
        world.apply(edit);
        world.step();
        EXPECT_NEAR(paddle_face(world), before, 0.5 * world.stats().dt) << edit.path;
    }
    world.apply(RemoveItem{"wavemaker.w"});
    world.step();
    EXPECT_EQ(world.parts().body_views().size(), 1U);
}

TEST(Flume, ResumesExactly) {
    for (const std::string& items :
         {paddle + "[[absorber]]\nposition = [0.9, 0.2, 0]\nsize = [0.6, 0.4, 0.1]", inlet + outlet}) {
        World world(small_flume(items));
        world.advance_to(0.3);
        if (!world.scene().wavemakers.empty()) world.apply(SetParameter{"wavemaker.w.period", 1.0});
        const State state = world.save();
        World resumed(state);
        world.advance_to(0.5);
        resumed.advance_to(0.5);
        EXPECT_EQ(resumed.state_hash(), world.state_hash());
        resumed.restore(state);
        resumed.advance_to(0.5);
        EXPECT_EQ(resumed.state_hash(), world.state_hash());
    }
}

TEST(Absorber, LeavesStillWaterLevelAndCalmsMovingWater) {
    const auto energy_left = [](const std::string& items) {
        Scene scene = small_flume(items);
        scene.fluids[0].velocity = {0.2F, 0, 0};
        World world(scene);
        double most = 0;
        for (world.advance_to(1.5); world.clock() < 2; world.step())
            most = std::max(most, world.stats().kinetic_energy);
        return most;
    };
    const std::string absorber = "[[absorber]]\nposition = [0.8, 0.2, 0]\nsize = [0.8, 0.4, 0.1]";
    EXPECT_LT(energy_left(absorber), 0.2 * energy_left(""));
    World still(small_flume(absorber));
    still.advance_to(1);
    EXPECT_LT(still.stats().bounds.high.y, 0.2);
}

TEST(Inlet, DeliversItsFlowWithEverySolver) {
    for (const char* solver : {"dfsph", "iisph", "pcisph", "pbf", "projection"}) {
        World world(small_flume(inlet, "dimensions = 2\nsolver = '" + std::string(solver) + "'"));
        world.advance_to(0.8);
        EXPECT_NEAR(world.particle_count() - 600, 0.2 * 0.3 * 0.8 / (0.02 * 0.02), 6) << solver;
        EXPECT_LT(world.stats().density_error, 0.01) << solver;
    }
}

TEST(Inlet, SaysSoWhenTheWaterHasNoWayOut) {
    Scene scene = small_flume(inlet);
    scene.bodies[0].shape.size = scene.fluids[0].shape.size = {0.3F, 0.2F, 0.08F};
    scene.bodies[0].position = scene.fluids[0].position = {0.15F, 0.1F, 0};
    EXPECT_THAT(warnings_of(scene, 1.1), testing::Contains(HasSubstr("held back")));
}

TEST(Outlet, ThatClosesNoChannelOverflows) {
    World world(small_flume("[[drain]]\nposition = [0.6, 0.05, 0]\nsize = [0.3, 0.1, 0.08]\nlevel = 0.14"));
    world.advance_to(3);
    EXPECT_NEAR(world.particle_count() * 0.02 * 0.02 / 1.2, 0.14, 0.015);
}

TEST(Dye, ColoursWhatIsInItsBoxAndChangesNoMotion) {
    World plain(small_flume(""));
    World dyed(small_flume("[[dye]]\nposition = [0.6, 0.1, 5]\nsize = [0.2, 0.2, 0.1]\ncolor = '#ff0000'\nstop = 0"));
    const auto red = [&] {
        return std::ranges::count_if(dyed.particles(),
                                     [](const DrawParticle& p) { return (p.color & 0xFFFFFFU) == 0xFF; });
    };
    EXPECT_EQ(red(), 100);
    for (const SetParameter& change :
         parse_assignments("hand.position=0.2,0.1,0; hand.radius=0.02; hand.dye=1,0,0; hand.dyes=true"))
        dyed.apply(change);
    EXPECT_EQ(red(), 104);
    plain.advance_to(0.1);
    dyed.advance_to(0.1);
    EXPECT_EQ(dyed.stats().kinetic_energy, plain.stats().kinetic_energy);
}

TEST(Polygon, HasTheVolumeOfItsOutlineWhicheverWayItWinds) {
    ShapeDef def{.kind = ShapeKind::polygon, .thickness = 0.5};
    def.corners = {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {2, 1, 0}, {1, 1, 0}, {1, 3, 0}, {0, 3, 0}, {0, 0, 0}};
    EXPECT_NEAR(build_shape(def, 0.1, "")->moments.volume, 2, 1e-5);
    std::ranges::reverse(def.corners);
    EXPECT_NEAR(build_shape(def, 0.1, "")->moments.volume, 2, 1e-5);
    def.corners = {{0, 0, 0}, {1, 1, 0}, {1, 0, 0}, {0, 1, 0}};
    EXPECT_THROW(build_shape(def, 0.1, ""), InputError);
    def.corners = {{0, 0, 0}, {1, 1, 0}, {2, 2, 0}};
    EXPECT_THROW(build_shape(def, 0.1, ""), InputError);
}

}  // namespace
}  // namespace wavetank
