// States and recordings of release 0.1.0, held against what that release exported from them.
#include <map>

#include "sim/core/words.hpp"
#include "sim/io/replayer.hpp"
#include "sim/io/state_file.hpp"
#include "sim/world/parts.hpp"
#include "tests/io/support.hpp"

namespace wavetank {
namespace {

constexpr double saved_at = 0.3;
constexpr double later = 0.35;
constexpr float spacing = 0.04F;

std::string old_file(const std::string& name) {
    return golden("format1/" + name);
}

struct CsvRow {
    std::map<std::string, std::string> cells;

    float operator[](const std::string& column) const { return std::stof(cells.at(column)); }
    Vec4 vector(const std::string& prefix) const {
        return {(*this)[prefix + 'x'], (*this)[prefix + 'y'], (*this)[prefix + 'z']};
    }
};

std::vector<CsvRow> table(const std::string& name) {
    const std::string text = read_file(old_file(name));
    const auto lines = split(trimmed(text), '\n');
    const auto header = split(lines.front(), ',');
    std::vector<CsvRow> rows(lines.size() - 1);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const auto cells = split(lines[i + 1], ',');
        for (std::size_t k = 0; k < header.size(); ++k) rows[i].cells.emplace(header[k], cells.at(k));
    }
    return rows;
}

std::map<float, DrawParticle> by_id(const World& world) {
    std::map<float, DrawParticle> particles;
    for (const DrawParticle& particle : world.particles()) particles[static_cast<float>(particle.id)] = particle;
    return particles;
}

void expect_bodies(const World& world, const std::string& name, double time, float reach, float speed_reach) {
    const std::vector<BodyView> bodies = world.bodies();
    std::size_t index = 0;
    for (const CsvRow& row : table(name + ".bodies.csv")) {
        if (row["time"] != static_cast<float>(time)) continue;
        SCOPED_TRACE(row.cells.at("name"));
        ASSERT_EQ(world.scene().bodies.at(index).name, row.cells.at("name"));
        const BodyState& state = bodies[index++].state;
        EXPECT_LE(length(state.pose.position - row.vector("")), reach);
        EXPECT_LE(length(state.velocity_at(state.pose.position) - row.vector("v")), speed_reach);
        // How far a point of the body, a spacing from its origin, is from where the release had it.
        for (const Vec4 arm : {Vec4(spacing, 0, 0), Vec4(0, spacing, 0)}) {
            const Vec4 twice = 2 * cross(row.vector("q"), arm);
            const Vec4 turned = arm + row["qw"] * twice + cross(row.vector("q"), twice);
            EXPECT_LE(length(state.pose.rotation * arm - turned), reach);
            EXPECT_LE(length(cross(state.angular_velocity - row.vector("w") * (pi / 180), arm)), speed_reach);
        }
    }
    EXPECT_EQ(index, bodies.size());
}

struct OldState {
    std::string name;
    Index fluid;
    Index solid;
    Index foam;
};

class FormatOne : public testing::TestWithParam<OldState> {
protected:
    const std::string name = GetParam().name;
    const bool has_bodies = is_file(old_file(name + ".bodies.csv"));
    World world{load_state(old_file(name + ".state"))};
};

TEST_P(FormatOne, OpensWhole) {
    EXPECT_NEAR(world.time(), saved_at, 1e-9);
    EXPECT_EQ(world.steps(), 120);
    EXPECT_EQ(world.stats().fluid_particles, GetParam().fluid);
    EXPECT_EQ(world.stats().solid_particles, GetParam().solid);
    EXPECT_EQ(world.parts().foam.flecks().size(), GetParam().foam);
    const auto particles = by_id(world);
    const std::vector<CsvRow> rows = table(name + ".particles.csv");
    ASSERT_EQ(particles.size(), rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const DrawParticle& particle = particles.at(rows[i]["id"]);
        ASSERT_EQ(particle.is_fluid(), i < static_cast<std::size_t>(GetParam().fluid)) << particle.id;
        ASSERT_LE(length(particle.position() - rows[i].vector("")), 1e-6F) << particle.id;
        ASSERT_LE(length(particle.velocity() - rows[i].vector("v")), 1e-6F) << particle.id;
        ASSERT_NEAR(particle.temperature, rows[i]["temperature"], 1e-3) << particle.id;
    }
    if (has_bodies) expect_bodies(world, name, saved_at, 1e-6F, 1e-5F);
}

// The physics may have improved, so this is no exact match. What the state lost would show: in these 0.05 s a
// particle that nothing holds falls 0.3 spacings.
TEST_P(FormatOne, GoesOnMuchAsTheReleaseDid) {
    // The release had no suction, without which a stream does not narrow.
    world.apply(SetParameter{"simulation.air_pressure", 0.0});
    world.advance_to(later);
    const auto particles = by_id(world);
    const std::vector<CsvRow> rows = table(name + ".later.csv");
    const auto count = static_cast<float>(rows.size());
    float found = 0;
    float distance = 0;
    float warmth = 0;
    for (const CsvRow& row : rows) {
        const auto particle = particles.find(row["id"]);
        if (particle == particles.end()) continue;
        found += 1;
        distance += length(particle->second.position() - row.vector(""));
        warmth += std::abs(particle->second.temperature - row["temperature"]);
    }
    EXPECT_NEAR(static_cast<float>(particles.size()), count, 0.03F * count);
    EXPECT_GE(found, 0.97F * count);
    EXPECT_LT(distance / found, 0.15F * spacing);
    EXPECT_LT(warmth / found, 0.5F);
    EXPECT_EQ(world.stats().leaked_particles, 0);
    if (has_bodies) expect_bodies(world, name, later, 0.15F * spacing, 0.25F);
}

TEST_P(FormatOne, SavedAgainItIsTheSameRun) {
    save_state(world.save(), scratch("again.state"));
    World again(load_state(scratch("again.state")));
    world.step();
    again.step();
    EXPECT_EQ(again.state_hash(), world.state_hash());
}

INSTANTIATE_TEST_SUITE_P(States, FormatOne,
                         testing::Values(OldState{"machines", 120, 0, 0}, OldState{"melting", 132, 24, 0},
                                         OldState{"cloth", 18, 116, 0}, OldState{"pouring", 110, 0, 19},
                                         OldState{"pressure-boundary", 112, 0, 0}),
                         [](const auto& info) { return info.param.name.substr(0, info.param.name.find('-')); });

// If this fails, a default or a preset has changed: give its old value to `former_defaults` in sim/io/saved_scene.cpp.
TEST(FormatOneKeys, ThoseLeftOutMeanTheDefaultsOfThatRelease) {
    const Scene scene = load_state(old_file("defaults.state")).scene;
    const std::string text = read_file(old_file("defaults.txt"));
    for (const std::string_view line : split(trimmed(text), '\n')) {
        const SetParameter former = parse_assignment(line);
        Scene told = scene;
        set_parameter(told, former);
        EXPECT_TRUE(get_parameter(told, former.path) == get_parameter(scene, former.path)) << line;
    }
}

World replayed(Replayer& replayer) {
    World world = replayer.start(Backend::cpu);
    replayer.advance_to(world, replayer.recording().end_time);
    EXPECT_TRUE(replayer.finished(world));
    const std::vector<AppliedCommand>& recorded = replayer.recording().commands;
    EXPECT_EQ(world.history().size(), recorded.size());
    for (std::size_t i = 0; i < world.history().size(); ++i) {
        EXPECT_NEAR(world.history()[i].time, recorded.at(i).time, 1.001 * world.scene().simulation.max_dt);
    }
    return world;
}

TEST(FormatOneRecording, FromASceneReplaysToItsEnd) {
    Replayer replayer(load_recording(old_file("from-scene.replay")));
    EXPECT_EQ(replayer.recording().commands.size(), 15U);
    EXPECT_NEAR(replayer.recording().camera_at(0.2)->position.x, 0.4, 1e-6);
    const World world = replayed(replayer);
    expect_bodies(world, "from-scene", 0.4, 0.5F * spacing, 0.25F);
    EXPECT_EQ(format_value(get_parameter(world.scene(), "body.post.no_slip")), "false");
}

TEST(FormatOneRecording, FromAStateReplaysToItsEndWithOtherSteps) {
    Recording recording = load_recording(old_file("from-state.replay"));
    recording.start.scene.simulation.max_dt = 0.0017;
    Replayer replayer(recording);
    const World world = replayed(replayer);
    EXPECT_FALSE(replayer.matches_end(world));
    EXPECT_EQ(world.scene().simulation.boundary, BoundaryKind::pressure);
    EXPECT_FALSE(world.scene().emitters.at(0).enabled);
    EXPECT_GT(world.particle_count(), 132 + 24);
    EXPECT_LT(world.stats().solid_particles, 24);
}

}  // namespace
}  // namespace wavetank
