// Scenes and motion tables as people save them.
#include <filesystem>

#include "sim/io/scene_file.hpp"
#include "sim/scene/motion_table.hpp"
#include "sim/system/text.hpp"
#include "tests/io/support.hpp"

namespace wavetank {
namespace {

using namespace std::string_literals;

std::string scene_error(std::string_view toml) {
    return refusal([&] { parse_scene(toml, "a.toml"); });
}

TEST(SceneFile, FormatOneStillReads) {
    const Scene scene = load_scene(golden("version1.toml"));
    EXPECT_EQ(scene.simulation.solver, SolverKind::iisph);
    EXPECT_TRUE(scene.simulation.gravity == Vec4(0, -9.81F, 0.5F));
    EXPECT_EQ(scene.fluids.at(0).name, "fluid1");
    EXPECT_EQ(scene.fluids[0].material.density, 900) << "a key overrides the preset, even from above it";
    EXPECT_EQ(scene.fluids[0].material.viscosity, material_preset("honey").viscosity);
    EXPECT_EQ(scene.bodies.at(0).friction, 0.25);
    EXPECT_FALSE(scene.bodies.at(1).friction);
    EXPECT_TRUE(scene.bodies[1].color == Vec4(1, 0, 0));
    EXPECT_TRUE(scene.bodies.at(2).keyframes.at(1) == (Keyframe{1, {0, 0.3F, 0}, {0, 0, 10}}));
    EXPECT_TRUE(scene.solids.at(0).pins.at(1) == Vec4(1, 0.03F, 1));
    EXPECT_TRUE(scene.events.at(0).value == Value("pressure"s));
    EXPECT_EQ(scene.lesson.text, "Watch the gate.\n");
    EXPECT_EQ(parse_assignments(scene.lesson.trials.at(0).set).size(), 2U);
}

TEST(SceneFile, BuiltInScenesReadWithoutRemarksAndRoundTrip) {
    EXPECT_EQ(builtin_scene_names().at(0), default_scene_name);
    for (const std::string& name : builtin_scene_names()) {
        std::vector<std::string> notes;
        const Scene scene = load_scene(name, {}, &notes);
        EXPECT_THAT(notes, testing::IsEmpty()) << name;
        EXPECT_NE(scene.title, "") << name;
        EXPECT_TRUE(parse_scene(format_scene(scene)) == scene) << name;
    }
    EXPECT_THAT(refusal([] { load_scene("dambreak"); }), HasSubstr("did you mean \"dam-break\""));
}

TEST(SceneFile, ErrorsNameFileLineKeyAndRemedy) {
    EXPECT_EQ(scene_error("[[body]]\nname = 'ball'\ndensty = 3"),
              "a.toml:3: body.ball.densty: unknown key; did you mean \"density\"?");
    EXPECT_THAT(scene_error("\n[[bodys]]\n"), AllOf(HasSubstr("a.toml:2:"), HasSubstr("did you mean \"body\"")));
    EXPECT_THAT(scene_error("\n\n[[body]]\nshape = 'sphere'"), HasSubstr("a.toml:3: body.body1.radius"));
    EXPECT_THAT(scene_error("[simulation]\nsolver = dfsph"), AllOf(HasSubstr("a.toml:2:"), HasSubstr("in quotes")));
    EXPECT_THAT(scene_error("[simulation]\nspacing = nan"),
                HasSubstr("a.toml:2: simulation.spacing: nan is not finite"));
    EXPECT_THAT(scene_error("[simulation]\ngravity = [0, -9,81, 0]"),
                AllOf(HasSubstr("a.toml:2:"), HasSubstr("4 numbers")));
    EXPECT_THAT(scene_error("[[simulation]]"), HasSubstr("write [simulation]"));
    EXPECT_THAT(scene_error("version = 2\nnew_key = 1"), HasSubstr("a.toml:1: version: this scene is for a newer"));
    EXPECT_THAT(scene_error("[[event]]\nset = 'simulation.cfl'\nvalue = -1"), HasSubstr("a.toml:3: event.1.value"));
    EXPECT_THAT(scene_error("simulation.solver = 'pbf'\n[[event]]\nset = 'simulation.boundary'\nvalue = 'pressure'"),
                AllOf(HasSubstr("a.toml:4:"), HasSubstr("dfsph and iisph")));
    std::string deep = "a";
    for (int i = 0; i < 100000; ++i) deep += ".a";
    EXPECT_THAT(scene_error(deep + " = 1"), HasSubstr("nested"));
    EXPECT_THAT(scene_error("a = " + std::string(100000, '[')), HasSubstr("a.toml:1:"));
}

TEST(SceneFile, ChangesApplyBeforeTheCheck) {
    const char* fine = "simulation.spacing = 1e-5\nfluid = [{size = [1, 1, 1]}]";
    EXPECT_THAT(scene_error(fine), HasSubstr("a.toml:1: simulation.spacing"));
    EXPECT_EQ(parse_scene(fine, "a", {{"simulation.spacing", 0.1}}).simulation.spacing, 0.1);
}

TEST(SceneFile, AKeyWithoutEffectIsPointedOut) {
    std::vector<std::string> notes;
    load_scene(scratch("a.toml", "[[body]]\nsize = [1, 1, 1]\ndensity = 300"), {}, &notes);
    EXPECT_THAT(notes, testing::ElementsAre(HasSubstr("body.body1.density has no effect")));
}

TEST(SceneFile, ACodePageIsGuessedAloudAndNoBreakSpacesAreSpaces) {
    std::vector<std::string> notes;
    EXPECT_EQ(load_scene(scratch("a.toml", "title =\xA0'\xE9\xA0'"), {}, &notes).title, "é\u00A0");
    EXPECT_THAT(notes, testing::ElementsAre(HasSubstr("read as Windows-1252")));
}

TEST(SceneFile, WindowsPathsAreFoundAndSavingKeepsThem) {
    const std::string mesh = scratch("Mes hé/Ball.OBJ", corner_obj);
    const Scene scene = load_scene(scratch("a.toml", "[[body]]\nshape = \"mesh\"\nfile = \"mes hé\\ball.obj\""));
    save_scene(scene, scratch("other/b.toml"));
    const Scene moved = load_scene(scratch("other/b.toml"));
    EXPECT_EQ(moved.bodies[0].shape.file, "../Mes hé/Ball.OBJ");
    EXPECT_TRUE(std::filesystem::equivalent(resolve_path(moved.folder, moved.bodies[0].shape.file), mesh));
    scratch("Mes hé/BALL.obj", corner_obj);
    EXPECT_THAT(refusal([] { load_scene(scratch("a.toml")); }), HasSubstr("letter case"));
    EXPECT_THAT(refusal([] { load_scene(scratch("c.toml", "[[body]]\nshape = 'mesh'\nfile = 'no.obj'")); }),
                HasSubstr("c.toml:3: body.body1.file: there is no file"));
}

TEST(Text, EveryEncodingGivesTheSameText) {
    const std::string clean = "a é€\nb\n";
    EXPECT_EQ(decode_text("\xEF\xBB\xBF" + clean, ""), clean);
    EXPECT_EQ(decode_text("a \xE9\x80\r\nb\r\x1A", ""), clean);
    const std::string little = "a\0 \0\xE9\0\xAC\x20\r\0\n\0b\0\n\0"s;
    std::string big = little;
    for (std::size_t i = 0; i < big.size(); i += 2) std::swap(big[i], big[i + 1]);
    for (const std::string& bytes : {little, big, "\xFF\xFE" + little, "\xFE\xFF" + big})
        EXPECT_EQ(decode_text(bytes, ""), clean);
    EXPECT_EQ(decode_text("\xFF\xFE\x3C\xD8\x0A\xDF", ""), "🌊");
    EXPECT_THAT(refusal([] { decode_text("PK\3\4\0 and more bytes"s, "a.xlsx"); }),
                HasSubstr("a.xlsx: this is not a text file"));
    EXPECT_THAT(refusal([] { read_text_file(scratch("big", "12345"), 4); }), HasSubstr("larger than the limit"));
}

TEST(MotionTable, EverySpellingGivesTheSameMotion) {
    const std::vector<Keyframe> wanted{{0, {}, {}}, {0.5, {0.25F, 0, 0}, {0, 0, -90}}};
    for (const char* text : {"time,x,rz\n0,0,0\n0.5,0.25,-90\n",
                             "Run 3: x over time\n\nTime (s);X [mm];Rot Z (°);\n0;0;0;\n;;;\n0,5;250;-90,0;\n",
                             "# t_ms\troll_rad\tpos_x_cm\n0\t0\t0\n500\t-1.5707963268\t25",
                             "\"t\", \"x\", \"rz\", \"remark\"\n0, 0, 0, \"a, b\"\n\"0,5\", \"0,25\", −90\n",
                             "t   x  rz\n0   0  0\n.5 2.5e-1 -90\n"}) {
        EXPECT_TRUE(parse_motion_table(text, "t.csv") == wanted) << text;
    }
}

TEST(MotionTable, WhatIsAmbiguousIsRefused) {
    const auto error = [](const char* text) { return refusal([&] { parse_motion_table(text, "t.csv"); }); };
    EXPECT_THAT(error("t,x\n0,5,1,2"), AllOf(HasSubstr("t.csv:2:"), HasSubstr("semicolons")));
    EXPECT_THAT(error("t;x\n0,5;1.234"), AllOf(HasSubstr("t.csv:2:"), HasSubstr("ambiguous")));
    EXPECT_THAT(error("t,x,dx\n0,1,2"), HasSubstr("mean the same"));
    EXPECT_THAT(error("t,x_yards\n0,1"), HasSubstr("unit"));
    EXPECT_THAT(error("t,x,y\n0,,1"), HasSubstr("is empty"));
    EXPECT_THAT(error("t,x\n1,0\n0,1"), HasSubstr("t.csv:3: the time 0 is not after 1"));
    EXPECT_THAT(error("t,x\n# a comment, 1\n#N/A,1"), HasSubstr("t.csv:3: \"#N/A\" under \"t\" is not a number"));
    EXPECT_THAT(error("0,1\n1,2"), HasSubstr("no header"));
    std::vector<std::string> notes;
    parse_motion_table("t,x,heave\n0,1,2", "t.csv", &notes);
    EXPECT_THAT(notes, testing::ElementsAre(HasSubstr("\"heave\" is not used")));
}

TEST(Files, AnUnfinishedSaveLeavesTheOldFile) {
    const std::string path = scratch("state", "old");
    {
        OutputFile file(path, OutputFile::Mode::atomic);
        file.write("new, and cut short");
        file.flush();
        EXPECT_EQ(read_file(path), "old");
    }
    EXPECT_EQ(read_file(path), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_of(path)), {}), 1);
    EXPECT_THAT(refusal([&] { prepare_folder(path + "/below"); }), HasSubstr("cannot write to this folder"));
}

}  // namespace
}  // namespace wavetank
