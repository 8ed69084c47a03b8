// Takes: what they keep of a run, the moments between their frames, and files that are cut short or damaged.
#include "sim/io/take/take.hpp"

#include <random>

#include "sim/geometry/shape.hpp"
#include "sim/io/take/columns.hpp"
#include "sim/io/take/take_writer.hpp"
#include "tests/io/fuzz/readers.hpp"
#include "tests/io/support.hpp"

namespace wavetank {
namespace {

constexpr const char* busy_scene = R"(
simulation = {spacing = 0.05, tolerance = 1e-3, boundary = "mirrored"}
foam = {amount = 20}
fluid = [{size = [0.2, 0.3, 0.2], position = [0.1, 0.2, 0.1], velocity = [2, -2, 0], temperature = 37}]
body = [{name = "tank", size = [0.6, 0.6, 0.2], position = [0.3, 0.3, 0.1], container = true},
        {name = "ball", shape = "sphere", radius = 0.06, position = [0.3, 0.1, 0.1], motion = "dynamic"}]
solid = [{name = "ice", material = "ice", size = [0.1, 0.1, 0.1], position = [0.5, 0.3, 0.1]}]
probe = [{name = "p", kind = "pose", body = "ball"}]
)";

/// Everything in it has a closed form. The wheel turns by 200 degrees between two frames at 10 a second.
constexpr const char* flight_scene = R"(
simulation = {spacing = 0.05, jitter = 0, max_dt = 0.0005}
fluid = [{size = [0.1, 0.1, 0.1], position = [0, 1, 0], velocity = [1, -1, 0], surface_tension = 0}]
body = [{size = [0.2, 0.1, 0.1], position = [3, 0, 0], motion = "scripted", velocity = [0, 0, 2], angular_velocity = [0, 2000, 0]}]
)";

/// Returns the world's own frames.
std::vector<TakeFrame> record(World& world, const std::string& path, int frames, double interval) {
    TakeWriter writer(path);
    std::vector<TakeFrame> truth;
    for (int frame = 0; frame < frames; ++frame) {
        world.advance_to(frame * interval);
        writer.add(world);
        truth.push_back(take_frame_of(world));
    }
    writer.finish();
    return truth;
}

std::string small_take() {
    World world(parse_scene(flight_scene));
    record(world, scratch("small.take"), 3, 0.001);
    return read_file(scratch("small.take"));
}

TEST(Take, RoundingKeepsItsStatedPrecisionAndAnyCodeIsFinite) {
    const Rounding rounding{0.5F, 7};
    for (float value = -1e6F; value < 1e6F; value += 0.013F + 0.01F * std::abs(value)) {
        ASSERT_NEAR(rounding.value_of(rounding.code_of(value)), value, 0.2501F + std::abs(value) / 255);
    }
    EXPECT_EQ(rounding.value_of(rounding.code_of(NAN)), 0);
    EXPECT_GT(rounding.value_of(rounding.code_of(INFINITY)), 1e9F);
    for (const std::uint32_t code : {0x7FFFFFFFU, 0x80000000U}) EXPECT_TRUE(std::isfinite(Rounding().value_of(code)));
}

TEST(Take, EachFrameIsTheRunAsItWas) {
    World world(parse_scene(busy_scene));
    const std::vector<TakeFrame> truth = record(world, scratch("a.take"), 4, 0.04);
    Take take(scratch("a.take"));
    EXPECT_TRUE(take.scene() == world.scene());
    EXPECT_FALSE(take.cut_short());
    ASSERT_EQ(take.frames(), truth.size());
    EXPECT_GT(truth.back().foam.size(), 5U);
    for (const TakeFrame& wanted : truth) {
        const TakeFrame found = take.moment_at(wanted.time)->frame;
        ASSERT_EQ(found.particles.size(), wanted.particles.size());
        for (std::size_t i = 0; i < found.particles.size(); ++i) {
            const DrawParticle &a = found.particles[i], &b = wanted.particles[i];
            ASSERT_EQ(std::tie(a.id, a.color, a.kind), std::tie(b.id, b.color, b.kind));
            ASSERT_LT(max3(abs(a.position() - b.position())), 0.05F / 1000);
            ASSERT_LT(length(a.velocity() - b.velocity()), 0.001F + 0.004F * length(b.velocity()));
            ASSERT_NEAR(a.pressure, b.pressure, 0.26F + 0.002F * std::abs(b.pressure));
            ASSERT_NEAR(a.density, b.density, 0.07F);
            ASSERT_NEAR(a.temperature, b.temperature, 0.01F);
        }
        ASSERT_EQ(found.foam.size(), wanted.foam.size());
        for (std::size_t k = 0; k < found.foam.size(); ++k) {
            ASSERT_LT(length(xyz(found.foam[k].vertex - wanted.foam[k].vertex)), 0.05F / 128);
            ASSERT_EQ(std::floor(found.foam[k].vertex.w), std::floor(wanted.foam[k].vertex.w));
        }
        EXPECT_EQ(found.bodies.at(1).pose.position, xyz(wanted.bodies.at(1).pose.position));
        EXPECT_EQ(found.probes, wanted.probes);
        EXPECT_EQ(found.solids.at(0).mesh.triangles, wanted.solids.at(0).mesh.triangles);
        EXPECT_LT(length(xyz(found.solids[0].mesh.vertices.back() - wanted.solids[0].mesh.vertices.back())), 1e-4F);
    }
}

TEST(Take, BetweenFramesAThrowIsAParabolaAndAFastWheelKeepsItsDirection) {
    World world(parse_scene(flight_scene));
    const std::vector<TakeFrame> truth = record(world, scratch("a.take"), 2, 0.1);
    const float time = 0.04F;
    const TakeFrame frame = Take(scratch("a.take")).moment_at(time)->frame;
    // A straight line between the frames would be 12 mm off.
    const Vec4 thrown = truth[0].particles[3].position() + Vec4(time, -time - 0.5F * 9.81F * time * time, 0);
    EXPECT_LT(length(frame.particles.at(3).position() - thrown), 3e-4F);
    EXPECT_LT(length(frame.bodies.at(0).pose.position - Vec4(3, 0, 2 * time)), 1e-5F);
    EXPECT_LT(length(frame.bodies[0].pose.rotation.x - rotation_from_degrees({0, 2000 * time, 0}).x), 1e-3F);
}

TEST(Take, BetweenFramesNothingSwingsThroughAWallOrFliesAcrossAPeriodAndAJetGrowsSteadily) {
    const TakeFrame early{0, {{.y = 0.002F, .id = 1, .vy = -3}, {.x = 0.995F, .id = 2, .vx = 1}}};
    TakeFrame late{0.02, {{.id = 1}, {.x = 0.015F, .id = 2, .vx = 1}}};
    for (std::uint32_t id = 3; id < 13; ++id) late.particles.push_back({.id = id});
    for (int tenth = 1; tenth < 10; ++tenth) {
        const TakeFrame frame = frame_between(early, late, 0.002 * tenth, 0.01F, true);
        ASSERT_EQ(frame.particles.size(), 2U + tenth);
        EXPECT_GE(frame.particles[0].y, 0);
        EXPECT_NEAR(std::remainder(frame.particles[1].x - (0.995 + 0.002 * tenth), 1), 0, 1e-6);
    }
}

TEST(Take, ItFollowsTheSceneAndCarriesItsMeshes) {
    Scene scene = parse_scene(flight_scene);
    World world(scene);
    TakeWriter writer(scratch("a.take"));
    writer.add(world);
    const std::string mesh = scratch("corner.obj", corner_obj);
    world.apply(AddItem{"body", {{"shape", std::string("mesh")}, {"file", mesh}, {"fit", 0.2}}});
    world.advance_to(0.002);
    writer.add(world);
    writer.finish();
    std::remove(mesh.c_str());
    Take take(scratch("a.take"));
    EXPECT_EQ(take.moment_at(0.0009)->bodies.size(), 1U);
    EXPECT_EQ(take.moment_at(0.0011)->bodies.at(1).shape->mesh.triangles.size(), 4U);
}

TEST(Take, In2DItsBodiesAreTheCutOnes) {
    World world(parse_scene(busy_scene, "scene", {{"simulation.dimensions", 2.0}}));
    record(world, scratch("a.take"), 1, 1);
    EXPECT_EQ(Take(scratch("a.take")).moment_at(0)->bodies.at(1).shape->key, world.bodies()[1].shape->key);
}

TEST(Take, CutShortAnywhereItPlaysTheFramesThatAreWhole) {
    const std::string bytes = small_take();
    std::vector<std::uint64_t> frame_ends;
    const RecordFile whole(scratch("small.take"));
    for (const TakeRecord& part : whole.records()) {
        if (part.part == TakePart::frame) frame_ends.push_back(part.offset + part.packed_size);
    }
    for (std::size_t size = 0; size < bytes.size(); size += 13) {
        const auto frames = static_cast<std::size_t>(std::ranges::upper_bound(frame_ends, size) - frame_ends.begin());
        // After a power cut, the file may have its length and not its bytes.
        for (const std::size_t zeros : {0, 4096}) {
            const std::string path = scratch("cut.take", bytes.substr(0, size) + std::string(zeros, '\0'));
            if (frames == 0) {
                if (zeros > 0) continue;
                EXPECT_THAT(refusal([&] { Take{path}; }), HasSubstr("ends before its first frame"));
                continue;
            }
            Take take(path);
            take.check();
            ASSERT_TRUE(take.cut_short());
            // The zeros may happen to complete a frame.
            ASSERT_LE(take.frames() - frames, zeros > 0 ? 1U : 0U) << size;
            ASSERT_EQ(take.moment_at(1)->frame.particles.size(), 8U);
        }
    }
}

TEST(Take, AnyChangedByteIsRefused) {
    const std::string bytes = small_take();
    for (std::size_t at = 0; at < bytes.size(); at += 7) {
        std::string changed = bytes;
        changed[at] = static_cast<char>(changed[at] ^ 0x10);
        const std::string path = scratch("bad.take", changed);
        ASSERT_THAT(refusal([&] { Take(path).check(); }),
                    AllOf(HasSubstr(path), HasSubstr(at < 8 ? "not a" : "damaged")))
            << at;
    }
    EXPECT_THAT(refusal([&] { Take(scratch("bad.take", bytes.substr(0, 1000) + bytes.substr(1100))).check(); }),
                HasSubstr("damaged"));
    EXPECT_THAT(refusal([] { Take(scratch("none.take")); }), HasSubstr("cannot be read"));
}

TEST(Take, DamageBehindGoodChecksumsGivesOnlyAnInputError) {
    World world(parse_scene(busy_scene, "scene", {{"fluid.fluid1.size", Vec4(0.1F, 0.1F, 0.1F)}}));
    record(world, scratch("a.take"), 2, 0.002);
    RecordFile file(scratch("a.take"));
    std::vector<std::string> payloads;
    for (const TakeRecord& part : file.records()) payloads.push_back(file.payload(part));
    const auto joined_records = [&](const std::vector<std::string>& texts) {
        ByteWriter out;
        for (std::size_t k = 0; k < texts.size(); ++k) {
            out.number(static_cast<std::uint8_t>(file.records()[k].part));
            out.number(file.records()[k].time);
            out.text(texts[k]);
        }
        return out.bytes;
    };
    ASSERT_TRUE(feed_reader("take", joined_records(payloads)));
    std::mt19937 random(1);
    int refused = 0;
    for (int round = 0; round < 150; ++round) {
        std::vector<std::string> texts = payloads;
        std::string& text = texts[random() % texts.size()];
        const std::size_t at = random() % text.size();
        if (round % 3 == 0) text.erase(at, random() % 9);
        if (round % 3 != 0) text[at] = static_cast<char>(random());
        ASSERT_NO_THROW(refused += feed_reader("take", joined_records(texts)) ? 0 : 1) << round;
    }
    EXPECT_GT(refused, 50);
}

}  // namespace
}  // namespace wavetank
