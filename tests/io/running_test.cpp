// Saving, replaying and logging a world that runs.
#include "sim/core/words.hpp"
#include "sim/io/exporter.hpp"
#include "sim/io/replayer.hpp"
#include "sim/io/run_log.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/state_file.hpp"
#include "sim/world/parts.hpp"
#include "tests/io/support.hpp"

namespace wavetank {
namespace {

Scene pool() {
    return parse_scene(R"(
        simulation.spacing = 0.04
        fluid = [{size = [0.24, 0.16, 0.2], position = [0.12, 0.08, 0.1]}]
        body = [{name = "tank", size = [0.4, 0.48, 0.2], position = [0.2, 0.24, 0.1], container = true},
                {name = "ball", shape = "sphere", radius = 0.06, position = [0.2, 0.2, 0.1], motion = "dynamic"}]
        emitter = [{position = [0.08, 0.4, 0.1]}]
        event = [{at = 0.12, set = "simulation.boundary", value = "consistent"}])");
}

/// Drags the ball sideways, as a mouse would.
Recording drag(World& world, State start) {
    world.advance_to(world.clock() + 0.02);
    world.apply(SetParameter{"hand.target", Vec4(0.2F, 0.2F, 0.1F)});
    world.apply(SetParameter{"hand.holds", "ball"});
    for (int frame = 1; frame <= 10; ++frame) {
        world.apply(SetParameter{"hand.target", Vec4(0.2F + 0.012F * static_cast<float>(frame), 0.25F, 0.1F)});
        world.advance_to(world.clock() + 0.015);
    }
    world.apply(SetParameter{"hand.holds", ""});
    Recording recording{.start = std::move(start)};
    recording.end_at(world);
    save_recording(recording, scratch("drag.replay"));
    return load_recording(scratch("drag.replay"));
}

TEST(Running, AStateFileGoesOnAsTheRunWould) {
    World through(pool());
    through.advance_to(0.1);
    save_state(through.save(), scratch("a.state"));
    through.advance_to(0.2);
    World resumed(load_state(scratch("a.state")));
    EXPECT_NE(resumed.state_hash(), through.state_hash());
    resumed.advance_to(0.2);
    EXPECT_EQ(resumed.state_hash(), through.state_hash());
}

TEST(Running, ADragReplaysExactlyFromASceneAndFromAState) {
    World first(pool());
    const Recording from_scene = drag(first, {pool(), {}});
    World second(first.save());
    for (const Recording& recording : {from_scene, drag(second, first.save())}) {
        Replayer replayer(recording);
        World world = replayer.start(Backend::cpu);
        EXPECT_FALSE(replayer.matches_end(world));
        replayer.advance_to(world, recording.end_time);
        EXPECT_TRUE(replayer.matches_end(world));
        ASSERT_EQ(world.history().size(), recording.commands.size());
        EXPECT_EQ(world.history()[5].step, recording.commands[5].step);
    }
}

TEST(Running, ADragReplaysByTimeWithMoreParticles) {
    World played(pool());
    Recording recording = drag(played, {pool(), {}});
    recording.start.scene.simulation.spacing = 0.03;
    recording.start.scene.simulation.max_dt = 0.002;
    Replayer replayer(recording);
    World world = replayer.start(Backend::cpu);
    replayer.advance_to(world, recording.end_time);
    EXPECT_GT(world.particle_count(), played.particle_count());
    EXPECT_GT(played.bodies()[1].state.centre.x, 0.25F);
    EXPECT_LT(length(world.bodies()[1].state.centre - played.bodies()[1].state.centre), 0.02F);
}

TEST(Running, OneDeclarationMakesAFieldThatIsSortedSavedHashedAndExported) {
    World world(pool());
    Field<float> dye{const_cast<WorldParts&>(world.parts()).particles.fields, "dye", Exported::yes};
    const std::uint64_t undyed = world.state_hash();
    const std::vector<double> first_order = world.field("id").numbers;
    std::vector<float> halves(first_order.size());
    std::ranges::transform(first_order, halves.begin(), [](double id) { return static_cast<float>(id / 2); });
    dye.assign(halves);
    EXPECT_NE(world.state_hash(), undyed);

    world.apply(SetParameter{"emitter.emitter1.enabled", false});
    world.advance_to(0.1);
    ASSERT_NE(world.field("id").numbers, first_order);
    save_state(world.save(), scratch("dyed.state"));
    dye.assign(std::vector<float>(halves.size(), -1));
    world.restore(load_state(scratch("dyed.state")));

    Exporter(folder_of(scratch("frames")), parse_export_formats("csv,vtk,ply"), 10).add(world);
    const std::string table = read_file(scratch("particles_00000.csv"));
    const auto rows = split(trimmed(table), '\n');
    ASSERT_EQ(rows.size(), halves.size() + 1);
    EXPECT_TRUE(rows[0].ends_with(",temperature,dye"));
    for (std::size_t i = 1; i < rows.size(); ++i) {
        const auto cells = split(rows[i], ',');
        ASSERT_EQ(parse_number(cells.back()).value(), parse_number(cells.front()).value() / 2) << rows[i];
    }
    const auto last = std::bit_cast<std::array<char, 4>>(std::ranges::max(halves));
    EXPECT_THAT(
        read_file(scratch("particles_00000.ply")),
        AllOf(HasSubstr("property float dye\nend_header"), testing::EndsWith(std::string(last.begin(), last.end()))));
    EXPECT_THAT(read_file(scratch("particles_00000.vtk")),
                AllOf(HasSubstr("\ndye 1 "), testing::EndsWith(std::string(last.rbegin(), last.rend()) + '\n')));
}

TEST(Running, AProbeAddedOnTheWayGetsAColumn) {
    World world(pool());
    RunLog log(folder_of(scratch("log")), world);
    Exporter exporter(folder_of(scratch("log")), parse_export_formats("csv,vtk,ply,surface"), 10);
    exporter.add(world);
    world.apply(AddItem{"probe", {{"name", "ball"}, {"kind", "pose"}, {"body", "ball"}}});
    world.step();
    log.add_step(world);
    log.flush();
    const std::string text = read_file(scratch("probes.csv"));
    const auto rows = split(text, '\n');
    EXPECT_EQ(rows.at(0), "time,ball.x,ball.y,ball.z");
    EXPECT_EQ(rows.at(1), "0,,,");
    EXPECT_NEAR(parse_number(split(rows.at(2), ',').at(2)).value(), 0.2, 0.002);
    EXPECT_TRUE(is_file(scratch("surface_00000.obj")) && is_file(scratch("particles.vtk.series")));
}

}  // namespace
}  // namespace wavetank
