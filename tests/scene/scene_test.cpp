// The parameter table, commands and checks.
#include <gmock/gmock.h>

#include <set>

#include "sim/io/scene_file.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/motion_table.hpp"
#include "sim/scene/section.hpp"
#include "sim/system/text.hpp"
#include "tests/source_folder.hpp"

namespace wavetank {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

Scene machine() {
    return parse_scene(R"(
        fluid = [{size = [0.2, 0.2, 0.2], material = "oil", density = 800}]
        body = [{name = "tank", size = [1, 1, 1], container = true},
                {name = "paddle", size = [0.4, 0.1, 0.1], motion = "dynamic"}]
        joint = [{name = "axle", body = "paddle", other = "tank", motor = "velocity"}]
        probe = [{name = "load", kind = "force", body = "paddle"}]
        event = [{at = 1, set = "joint.axle.target", value = 90}, {at = 2, set = "body.paddle.density", value = 900}])");
}

Scene one_of_everything() {
    Scene scene;
    for (const Section& section : sections()) {
        if (section.is_list()) section.append(scene);
    }
    return scene;
}

std::string refusal(const Command& command) {
    Scene scene = machine();
    try {
        apply_command(scene, command);
    } catch (const InputError& error) {
        EXPECT_TRUE(scene == machine()) << "a refused command changed the scene";
        return error.what();
    }
    return "accepted";
}

TEST(Table, EveryRowIsCompleteAndAcceptsItsDefault) {
    Scene scene = one_of_everything();
    for (const Item item : items_of(scene)) {
        std::set<std::string_view> keys;
        for (const Parameter& p : item.parameters(scene)) {
            SCOPED_TRACE(item.path(scene, p.key));
            EXPECT_TRUE(keys.insert(p.key).second);
            EXPECT_TRUE(p.help.ends_with('.'));
            EXPECT_TRUE(p.low <= p.slider_low && p.slider_low <= p.slider_high && p.slider_high <= p.high);
            EXPECT_TRUE(accepted_value(p, p.get()) == p.get());
        }
    }
}

TEST(Table, NoTwoKeysShareAField) {
    Scene scene = one_of_everything();
    for (const Item item : items_of(scene)) {
        const Parameters parameters = item.parameters(scene);
        for (const Parameter& changed : parameters) {
            if (changed.kind != ValueKind::real) continue;
            const Value old = changed.get();
            changed.set(123.456);
            for (const Parameter& other : parameters)
                EXPECT_EQ(other.get() == Value(123.456), &other == &changed) << other.key;
            changed.set(old);
        }
    }
}

TEST(Table, ChoicesMeanTheirEnumerators) {
    Scene scene = machine();
    for (const char* text : {"simulation.solver=IISPH", "simulation.boundary=semi_analytical",
                             "body.tank.motion=static", "body.paddle.shape=water-wheel", "probe.load.kind=pose"}) {
        apply_command(scene, parse_assignment(text));
    }
    EXPECT_EQ(scene.simulation.solver, SolverKind::iisph);
    EXPECT_EQ(scene.simulation.boundary, BoundaryKind::semi_analytical);
    EXPECT_EQ(scene.bodies[0].motion, Motion::fixed);
    EXPECT_EQ(scene.bodies[1].shape.kind, ShapeKind::water_wheel);
    EXPECT_EQ(scene.probes[0].kind, ProbeKind::pose);
}

TEST(Table, TheReferencePageIsCurrent) {
    const std::string page = source_folder() + "/docs/scene-reference.md";
    EXPECT_TRUE(read_text_file(page) == scene_reference()) << "run: build/wavetank reference > docs/scene-reference.md";
}

TEST(Table, WaterIsTheDefaultMaterialAndIceMeltsIntoIt) {
    EXPECT_TRUE(material_preset("water") == Material());
    const Material ice = material_preset("ice");
    EXPECT_EQ(ice.density, 917);
    EXPECT_EQ(ice.melt_density, Material().density);
    EXPECT_EQ(ice.melt_heat_capacity, Material().heat_capacity);
}

TEST(Values, AreReadAsPeopleTypeThem) {
    EXPECT_TRUE(parse_value(" 1e-3 ") == Value(0.001));
    EXPECT_TRUE(parse_value("false") == Value(false));
    EXPECT_TRUE(parse_value("1,2,-3") == Value(Vec4(1, 2, -3)));
    EXPECT_TRUE(parse_value("[1, 2.5, 3]") == Value(Vec4(1, 2.5F, 3)));
    EXPECT_TRUE(parse_value("[[0, 1], [2, 3],]") == Value(Rows{{0, 1}, {2, 3}}));
    EXPECT_TRUE(parse_value("density-map") == Value(std::string("density-map")));
    EXPECT_TRUE(parse_value("\"12\"") == Value(std::string("12")));
    EXPECT_TRUE(parse_value("nan") == Value(std::string("nan")));
}

TEST(Commands, RefuseWithCauseAndRemedy) {
    const auto set = [](const char* text) { return refusal(parse_assignment(text)); };
    EXPECT_THAT(set("simulation.tolerence=1"), HasSubstr("did you mean \"tolerance\""));
    EXPECT_THAT(set("body.padle.density=1"), HasSubstr("did you mean \"paddle\""));
    EXPECT_THAT(set("body.density=1"), HasSubstr("body.NAME.KEY"));
    EXPECT_THAT(set("spacing=1"), HasSubstr("[simulation]"));
    EXPECT_THAT(set("body.paddle.density=-5"), AllOf(HasSubstr("body.paddle.density"), HasSubstr("from 0.01")));
    EXPECT_THAT(set("simulation.gravity=-9.81"), HasSubstr("[x, y, z]"));
    EXPECT_THAT(set("simulation.seed=1.5"), HasSubstr("whole number"));
    EXPECT_THAT(set("body.paddle.name=tank"), HasSubstr("used twice"));
    EXPECT_THAT(set("body.paddle.name=a.b"), HasSubstr("dot"));
    EXPECT_THAT(set("body.paddle.keyframes=[[1,0,0,0],[0,0,0,0]]"), HasSubstr("in order"));
    EXPECT_THAT(set("joint.axle.body=nobody"), HasSubstr("there is no body"));
    EXPECT_THAT(set("hand.holds=nobody"), HasSubstr("there is no body, solid or cloth"));
    EXPECT_THAT(set("event.1.set=simulation.spacing"), HasSubstr("start of the run"));
    EXPECT_THAT(refusal(SetParameter{"hand.target", Vec4(NAN, 0, 0)}), HasSubstr("not finite"));
    EXPECT_THAT(refusal(AddItem{"body", {{"shape", "sphere"}}}), HasSubstr("needs a radius"));
    EXPECT_THAT(refusal(RemoveItem{"simulation"}), HasSubstr("cannot be removed"));
}

TEST(Commands, PressureBoundariesNeedTheirSolvers) {
    Scene scene = machine();
    apply_command(scene, parse_assignment("simulation.boundary=pressure"));
    apply_command(scene, parse_assignment("simulation.solver=iisph"));
    EXPECT_THAT([&] { apply_command(scene, parse_assignment("simulation.solver=pbf")); },
                ThrowsMessage<InputError>(HasSubstr("dfsph and iisph")));
}

TEST(Commands, ReferencesFollowARenameAndGoWithARemoval) {
    Scene scene = machine();
    apply_command(scene, parse_assignment("hand.holds=paddle"));
    apply_command(scene, parse_assignment("body.paddle.name=oar"));
    EXPECT_EQ(scene.joints[0].body, "oar");
    EXPECT_EQ(scene.probes[0].body, "oar");
    EXPECT_EQ(scene.events[1].set, "body.oar.density");
    EXPECT_EQ(scene.hand.holds, "oar");
    apply_command(scene, RemoveItem{"body.oar"});
    EXPECT_EQ(scene.bodies.size(), 1U);
    EXPECT_TRUE(scene.joints.empty() && scene.probes.empty() && scene.events.empty() && scene.hand.holds.empty());
}

TEST(Commands, TheInverseRestoresTheScene) {
    const std::vector<Command> commands{parse_assignment("body.paddle.friction=0.5"),
                                        parse_assignment("body.paddle.shape=cylinder"),
                                        parse_assignment("body.paddle.name=oar"),
                                        parse_assignment("fluid.fluid1.material=honey"),
                                        AddItem{"emitter", {{"density", 700.0}, {"material", "oil"}}},
                                        RemoveItem{"body.paddle"},
                                        RemoveItem{"event.2"}};
    for (const Command& command : commands) {
        Scene scene = machine();
        const std::vector<Command> inverse = inverse_of(scene, command);
        apply_command(scene, command);
        EXPECT_FALSE(scene == machine());
        for (const Command& back : inverse) apply_command(scene, back);
        EXPECT_TRUE(scene == machine()) << format_scene(scene);
    }
}

TEST(MotionTables, ARowOfUnitsMayStandUnderTheHeader) {
    const std::vector<Keyframe> frames = parse_motion_table("time,x,rz,note\n[ms],(mm),rad,\n500,20,0.5,a\n", "t.csv");
    ASSERT_EQ(frames.size(), 1U);
    EXPECT_EQ(frames[0].time, 0.5);
    EXPECT_FLOAT_EQ(frames[0].position.x, 0.02F);
    EXPECT_FLOAT_EQ(frames[0].rotation.z, 90 / pi);
    EXPECT_THAT([] { parse_motion_table("time,x\ns,furlong\n0,1\n", "t.csv"); },
                ThrowsMessage<InputError>(HasSubstr("\"furlong\" is unknown")));
    EXPECT_THAT([] { parse_motion_table("time,x_cm\ns,mm\n0,1\n", "t.csv"); },
                ThrowsMessage<InputError>(HasSubstr("one of the two")));
}

TEST(Limits, CountParticlesBeforeAnyExist) {
    const Scene scene = parse_scene(R"(
        simulation.spacing = 0.05
        fluid = [{size = [1, 0.5, 2]}, {shape = "sphere", radius = 500, units = "mm"}])");
    EXPECT_NEAR(estimated_particles(scene), 20 * 10 * 40 + 4.0 / 3 * pi * 1000, 1);
    EXPECT_THAT(refusal(parse_assignment("simulation.spacing=1e-6")),
                AllOf(HasSubstr("8e+15 particles"), HasSubstr("5.6 EB"), HasSubstr("use a spacing of at least")));
    EXPECT_THAT(refusal(parse_assignment("body.tank.size=1000,1000,1000")), HasSubstr("15.0 billion patches"));
}

}  // namespace
}  // namespace wavetank
