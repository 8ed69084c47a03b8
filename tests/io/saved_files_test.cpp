// States and recordings as files, and all readers under damage.
#include <cstdio>
#include <random>

#include "sim/io/formats.hpp"
#include "sim/io/saved_scene.hpp"
#include "sim/io/scene_reader.hpp"
#include "tests/io/fuzz/readers.hpp"
#include "tests/io/support.hpp"

namespace wavetank {
namespace {

State small_state() {
    State state{read_saved_scene(read_text_file(golden("version1.toml")), "golden"), {}};
    state.chunks["a"] = {std::byte{1}, std::byte{0}, std::byte{255}};
    state.chunks["empty"] = {};
    return state;
}

/// What golden/version1.replay holds, but for its scene.
Recording small_recording() {
    Recording recording{
        .start = {small_state().scene, {}}, .end_step = 60, .end_time = 0.3, .end_hash = 0xFEDCBA9876543210};
    recording.commands = {{0, 0, SetParameter{"hand.holds", "ball"}},
                          {10, 0.05, SetParameter{"hand.target", Vec4(0.5F, 0.25F, 0.125F)}},
                          {10, 0.05, SetParameter{"body.tank.friction", Value()}},
                          {20, 0.1, SetParameter{"body.gate.keyframes", Rows{{0, 1, 2, 3}}}},
                          {30, 0.15, AddItem{"heater", {{"power", 50.0}, {"enabled", false}}}},
                          {40, 0.2, RemoveItem{"emitter.emitter1"}}};
    recording.note_camera({0, {0, 1, 2}, {}, 30});
    recording.note_camera({0.2, {2, 1, 2}, {}, 40});
    return recording;
}

void expect_small_recording(const Recording& read) {
    const Recording wanted = small_recording();
    EXPECT_TRUE(read.start.scene == wanted.start.scene);
    ASSERT_EQ(read.commands.size(), wanted.commands.size());
    for (std::size_t i = 0; i < read.commands.size(); ++i) {
        EXPECT_EQ(read.commands[i].step, wanted.commands[i].step);
        EXPECT_EQ(read.commands[i].time, wanted.commands[i].time);
        EXPECT_TRUE(read.commands[i].command == wanted.commands[i].command) << i;
    }
    EXPECT_TRUE(read.camera == wanted.camera);
    EXPECT_EQ(std::tuple(read.end_step, read.end_time, read.end_hash), std::tuple(60, 0.3, wanted.end_hash));
}

TEST(StateFile, ComesBackWhole) {
    save_state(small_state(), scratch("a.state"));
    const State read = load_state(scratch("a.state"));
    EXPECT_TRUE(read.scene == small_state().scene);
    EXPECT_TRUE(read.chunks == small_state().chunks);
}

TEST(StateFile, NamesEveryKeyOfItsScene) {
    for (const std::string& name : builtin_scene_names()) {
        const Scene scene = parse_scene(builtin_scene_text(name));
        const SceneSource read = read_scene_source(parts_of_state({scene, {}}).at("scene"), name);
        ASSERT_TRUE(read.scene == scene) << name;
        if (name != default_scene_name) continue;
        for (const Item item : items_of(scene)) {
            for (const Parameter& parameter : item.parameters(scene)) {
                EXPECT_TRUE(read.lines.contains(item.path(scene, parameter.key))) << item.path(scene, parameter.key);
            }
        }
    }
}

TEST(StateFile, ALaterFormatAsksForAnUpdate) {
    std::string file = pack_container(ContainerKind::state, {});
    constexpr std::size_t version_byte = 12;
    EXPECT_EQ(file[version_byte]++, 2);
    EXPECT_THAT(refusal([&] { unpack_container(ContainerKind::state, file, "x"); }), HasSubstr("update wavetank"));
}

TEST(StateFile, EveryCutAndEveryChangedByteIsRefusedByName) {
    const std::string whole = pack_container(ContainerKind::state, parts_of_state(small_state()));
    const auto error = [](std::string_view bytes) {
        return refusal([&] { unpack_container(ContainerKind::state, bytes, "x.state"); });
    };
    for (std::size_t i = 0; i < whole.size(); ++i) {
        ASSERT_THAT(error(whole.substr(0, i)), HasSubstr("x.state: the saved state is truncated"));
        std::string damaged = whole;
        damaged[i] ^= 0x10;
        ASSERT_THAT(error(damaged), HasSubstr("x.state: ")) << i;
    }
    EXPECT_THAT(error(whole + "x"), HasSubstr("damaged"));
    EXPECT_THAT(refusal([] { load_state(golden("version1.replay")); }), HasSubstr("use --replay"));
    EXPECT_THAT(refusal([] { load_scene(golden("version1.replay")); }), HasSubstr("not a scene"));
}

TEST(StateFile, CarriesItsMeshes) {
    const std::string mesh = scratch("hull.obj", corner_obj);
    const State state{load_scene(scratch("a.toml", "[[body]]\nshape = 'mesh'\nfile = 'hull.obj'")), {}};
    save_state(state, scratch("a.state"));
    EXPECT_TRUE(load_state(scratch("a.state")).scene == state.scene);
    write_file(mesh, "edited since");
    const Scene scene = load_state(scratch("a.state")).scene;
    EXPECT_EQ(read_file(resolve_path(scene.folder, scene.bodies[0].shape.file)), corner_obj);
    EXPECT_EQ(read_file(mesh), "edited since");
}

TEST(StateFile, ACarriedFileCannotLeaveTheCache) {
    ByteWriter bundle;
    bundle.text("../../outside.obj");
    bundle.text(corner_obj);
    const ContainerParts parts{{"scene", "[[body]]\nshape = 'mesh'\nfile = 'a.obj'"}, {"file/a.obj", bundle.bytes}};
    EXPECT_THAT(refusal([&] { state_from_parts(parts, "x.state"); }), HasSubstr("impossible name"));
}

TEST(RecordingFile, ComesBackWhole) {
    save_recording(small_recording(), scratch("a.replay"));
    expect_small_recording(load_recording(scratch("a.replay")));
}

TEST(RecordingFile, FormatOneStillReads) {
    expect_small_recording(load_recording(golden("version1.replay")));
}

TEST(RecordingFile, AnAddedItemKeepsTheDefaultsOfItsDay) {
    const AddItem plain{"emitter", {{"speed", 2.0}}};
    const AddItem other_defaults{"emitter", {{"speed", 2.0}, {"radius", 0.125}, {"material", "oil"}}};
    // A program whose defaults are those of the second command records the first.
    Keys implied = keys_implied_by(other_defaults);
    implied.insert(implied.begin(), other_defaults.keys.begin() + 1, other_defaults.keys.end());
    AddItem read = plain;
    keep_meaning(read, implied);
    EXPECT_TRUE(read == other_defaults);

    Recording recording;
    recording.commands = {{0, 0, plain}};
    ContainerParts parts = parts_of_recording(recording);
    std::string& written = parts.at("implied");
    written.replace(written.find("enabled"), 9, std::string("enabled\1\0", 9));
    const AddItem shut{"emitter", {{"speed", 2.0}, {"enabled", false}}};
    EXPECT_TRUE(recording_from_parts(parts, "x").commands.at(0).command == Command(shut));
}

TEST(RecordingFile, CarriesAMeshThatACommandBrings) {
    Recording recording;
    recording.commands = {{1, 0.1, AddItem{"body", {{"shape", "mesh"}, {"file", scratch("drop.obj", corner_obj)}}}}};
    save_recording(recording, scratch("a.replay"));
    std::remove(scratch("drop.obj").c_str());
    const AddItem add = std::get<AddItem>(load_recording(scratch("a.replay")).commands.at(0).command);
    EXPECT_EQ(read_file(std::get<std::string>(add.keys.at(1).second)), corner_obj);
}

TEST(RecordingFile, TheCameraRestsMovesAndRewinds) {
    Recording recording;
    for (int i = 0; i <= 10; ++i) recording.note_camera({0.1 * i, {0, 0, 1}, {}, 30});
    recording.note_camera({3, {9, 9, 9}, {}, 30});
    recording.note_camera({2, {4, 0, 1}, {}, 40});
    EXPECT_EQ(recording.camera.size(), 3U);
    EXPECT_TRUE(recording.camera_at(0.9)->position == Vec4(0, 0, 1));
    EXPECT_TRUE(recording.camera_at(1.5) == (CameraSample{1.5, {2, 0, 1}, {}, 35}));
    EXPECT_TRUE(recording.camera_at(7)->position == Vec4(4, 0, 1));
}

TEST(Names, StayText) {
    EXPECT_EQ(csv_text("level"), "level");
    EXPECT_EQ(csv_text("=1+2"), "'=1+2");
    EXPECT_EQ(csv_text(" @a,\"b\""), "\"' @a,\"\"b\"\"\"");
    EXPECT_EQ(file_name_text("../a b\\c"), "___a_b_c");
}

// A damaged number passes no checksum, but a state can also be written wrongly, or by hand.
TEST(Readers, AWorldSurvivesDamagedNumbersInItsState) {
    const char* asked = std::getenv("DAMAGE_ROUNDS");
    const int rounds = asked != nullptr ? std::stoi(asked) : 20;
    for (const char* name : {"machines", "melting", "pouring", "pressure-boundary"}) {
        const State sound = World(load_state(golden("format1/") + name + ".state")).save();
        for (int round = 0; round < rounds; ++round) {
            std::mt19937 random(round);
            State state = sound;
            auto& [chunk, bytes] = *std::next(state.chunks.begin(), static_cast<int>(random() % state.chunks.size()));
            if (bytes.empty()) continue;
            bytes[random() % bytes.size()] = static_cast<std::byte>(random());
            if (asked != nullptr) std::fprintf(stderr, "%s %d %s\n", name, round, chunk.c_str());
            ASSERT_NO_THROW(refusal([&] { step_from(state); })) << name << " in round " << round << ": " << chunk;
        }
    }
}

TEST(Readers, SurviveRandomDamage) {
    using namespace std::string_literals;
    ByteWriter payload;
    for (const auto& [name, bytes] : parts_of_recording(small_recording())) {
        payload.text(name);
        payload.text(bytes);
    }
    const std::vector<std::pair<const char*, std::string>> samples{
        {"scene", read_file(golden("version1.toml"))},
        {"table", "Title\ntime;x [mm];rz\n0;1,5;2\n1;2;3\n"},
        {"json",
         R"({"Configuration": {"particleRadius": 0.1}, "FluidBlocks": [{"end": [1, 1, 1]}], "Emitters": [{"type": 1}]})"},
        {"bgeo", "BgeoV\0\0\0\5\0\0\0\2"s + std::string(28 + 32, '\0')},
        {"state", payload.bytes},
        {"recording", payload.bytes}};
    std::mt19937 random(1);
    for (const auto& [reader, sample] : samples) {
        ASSERT_TRUE(feed_reader(reader, sample)) << reader;
        int refused = 0;
        for (int round = 0; round < 300; ++round) {
            std::string bytes = sample;
            const std::size_t at = random() % bytes.size();
            if (round % 3 == 0) bytes[at] = static_cast<char>(random());
            if (round % 3 == 1) bytes.erase(at, random() % 9);
            if (round % 3 == 2) bytes.insert(at, sample.substr(random() % sample.size(), random() % 9));
            ASSERT_NO_THROW(refused += feed_reader(reader, bytes) ? 0 : 1) << reader << " in round " << round;
        }
        EXPECT_GT(refused, 30) << reader;
    }
}

}  // namespace
}  // namespace wavetank
