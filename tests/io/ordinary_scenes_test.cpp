// Scenes that anyone might write come out right, or say that they have not.
#include <assimp/scene.h>

#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>

#include "sim/boundary/maps/map_builder.hpp"
#include "sim/compute/random.hpp"
#include "sim/core/words.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/io/exporter.hpp"
#include "sim/io/run_log.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/splishsplash/particle_mesh.hpp"
#include "sim/world/upright.hpp"
#include "sim/world/watchdog.hpp"
#include "tests/io/support.hpp"

namespace wavetank {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

Scene case_named(const std::string& name, const std::string& changes = "") {
    return load_scene(source_folder() + "/tests/io/cases/" + name, parse_assignments(changes));
}

std::vector<std::string> warnings_until(World& world, double time) {
    Watchdog watchdog;
    for (watchdog.observe(world); world.clock() < time; watchdog.observe(world)) world.step();
    return watchdog.warnings();
}

std::vector<std::string> warnings_of(const Scene& scene, double time) {
    World world(scene);
    return warnings_until(world, time);
}

Scene pool(const std::string& more = "", const std::string& changes = "") {
    return parse_scene(R"(
        simulation = {spacing = 0.04, boundary = "distance"}
        [[fluid]]
        name = "water"
        size = [0.32, 0.24, 0.16]
        position = [0.16, 0.12, 0.08]
        [[body]]
        name = "tank"
        size = [0.48, 0.8, 0.16]
        position = [0.24, 0.4, 0.08]
        container = true
        )" + more,
                       "pool", parse_assignments(changes));
}

double volume_of(const World& world) {
    return world.stats().fluid_particles * std::pow(world.spacing(), 3);
}

TEST(Filling, ARoundGlassGetsItsVolumeAndStartsCalm) {
    World world(case_named("round-glass.toml"));
    EXPECT_NEAR(volume_of(world) / (pi * 0.04 * 0.04 * 0.06), 1, 0.005);
    EXPECT_THAT(warnings_until(world, 0.08), IsEmpty());
    // The height that the flow's energy could lift the water by. A lattice that fits a box reaches 0.014 spacings, and
    // one that this glass has cut 0.08.
    EXPECT_LT(world.stats().kinetic_energy / (1000 * volume_of(world) * 9.81), 0.03 * world.spacing());
    EXPECT_NEAR(world.stats().potential_energy / (1000 * volume_of(world) * 9.81), 0.03, 0.02 * 0.03);
}

TEST(Filling, SoDoOtherVesselsAndTwoLiquidsInOne) {
    const auto volume = [](const std::string& toml) {
        return volume_of(World(parse_scene("simulation = {spacing = 0.02, boundary = 'distance'}\n" + toml)));
    };
    const double half_ball = volume(R"(body = [{shape = "sphere", radius = 0.11, container = true}]
        fluid = [{size = [0.24, 0.12, 0.24], position = [0, -0.06, 0]}])");
    EXPECT_NEAR(half_ball / (2 * pi / 3 * std::pow(0.11, 3)), 1, 0.02);
    const double tilted = volume(R"(body = [{size = [0.16, 0.16, 0.16], rotation = [20, 10, 35], container = true}]
        fluid = [{size = [0.32, 0.16, 0.32], position = [0, -0.08, 0]}])");
    EXPECT_NEAR(tilted / (std::pow(0.16, 3) / 2), 1, 0.02);
    const double layered = volume(R"(body = [{shape = "cylinder", radius = 0.09, height = 0.4, container = true}]
        fluid = [{shape = "cylinder", radius = 0.09, height = 0.07, position = [0, -0.165, 0]},
                 {shape = "cylinder", radius = 0.09, height = 0.15, position = [0, -0.125, 0], material = "oil"}])");
    EXPECT_NEAR(layered / (pi * 0.09 * 0.09 * 0.15), 1, 0.02);
}

TEST(Vessels, AnOpenFlaskKeepsItsWaterAlsoWhenImported) {
    for (const auto& [file, asked] :
         {std::pair("water-in-flask.toml", 12 * 14 * 12), {"water-in-flask.json", 11 * 13 * 11}}) {
        const Scene scene = case_named(file, "simulation.boundary=distance");
        EXPECT_EQ(scene.bodies.at(0).shape.open, OpenMesh::shell);
        EXPECT_NEAR(World(scene).stats().fluid_particles, asked, 0.02 * asked);
    }
    EXPECT_THAT(
        warnings_of(case_named("water-in-flask.toml", "simulation.boundary=distance; body.flask.open=close"), 0),
        ElementsAre(HasSubstr("all of fluid \"fluid1\" was left out")));
}

TEST(FarScenes, RunAsTheyWouldAtZeroAndAreWrittenWhereTheyAre) {
    const std::string text = read_file(source_folder() + "/tests/io/cases/far-from-origin.toml") +
                             "[[probe]]\nname = 'tank'\nkind = 'pose'\nbody = 'tank'\n"
                             "[[event]]\nat = 9\nset = 'body.tank.position'\nvalue = [100000.151, 0.25, 100000.15]\n";
    const Scene scene = load_scene(scratch("far.toml", text), parse_assignments("simulation.spacing=0.05"));
    EXPECT_TRUE(scene.origin == Vec4(1e5F, 0, 1e5F));
    EXPECT_TRUE(scene.fluids.at(0).position == Vec4(0.15F, 0.1F, 0.15F));
    EXPECT_TRUE(scene.events.at(0).value == Value(Vec4(0.151F, 0.25F, 0.15F)));
    World world(scene);
    EXPECT_THAT(warnings_until(world, 0.2), IsEmpty());

    RunLog(folder_of(scratch("log")), world).flush();
    EXPECT_THAT(read_file(scratch("probes.csv")), HasSubstr(",100000.15,0.25,100000.15\n"));
    Exporter(folder_of(scratch("log")), parse_export_formats("csv"), 1).add(world);
    const std::string table = read_file(scratch("particles_00000.csv"));
    const auto rows = split(trimmed(table), '\n');
    const auto mean = [&](std::size_t column) {
        double sum = 0;
        for (std::size_t i = 1; i < rows.size(); ++i) sum += parse_number(split(rows[i], ',').at(column)).value();
        return sum / static_cast<double>(rows.size() - 1);
    };
    EXPECT_NEAR(mean(1), 100000.15, 1e-3);
    EXPECT_NEAR(2 * mean(2), 0.2, 0.004);
    EXPECT_THAT(warnings_of(parse_scene(text), 0), Contains(HasSubstr("positions are rounded")));
}

TEST(Up, IsAgainstTheFirstGravityAndStaysSo) {
    World world(case_named("z-up.toml", "simulation.spacing=0.05; simulation.boundary=distance"));
    world.apply(SetParameter{"simulation.gravity", Vec4(9, 0, 0)});
    EXPECT_TRUE(up_of(World(world.save())) == Vec4(0, 0, 1));
    EXPECT_TRUE(up_against({3, -9, 0}) == Vec4(0, 1, 0));
    for (const Vec4 up : {Vec4(1, 0, 0), Vec4(-1, 0, 0), Vec4(0, -1, 0), Vec4(0, 0, 1), Vec4(0, 0, -1)}) {
        const Mat3 turn = upright_turn(up_against(-9.81F * up));
        EXPECT_LT(length(turn * up - Vec4(0, 1, 0)), 1e-6F);
        EXPECT_FLOAT_EQ(dot(turn.x, cross(turn.y, turn.z)), 1) << "a mirror image";
    }
}

TEST(Spill, IsDroppedFarBelowEverythingWithOneNote) {
    World world(case_named("spilt-water.toml", "simulation.spacing=0.05; fluid.w.position=0.6,0.1,0.125"));
    const Index at_first = world.particle_count();
    world.advance_to(1);
    EXPECT_EQ(world.particle_count(), at_first);
    world.advance_to(2);
    EXPECT_EQ(world.particle_count(), 0);
    EXPECT_THAT(world.take_notes(), ElementsAre(HasSubstr("below everything is dropped")));
}

TEST(Maps, ThatOfABoxIsThatOfItsMesh) {
    const auto box = build_shape({.size = {34.5F, 3, 3}}, 1, "");
    for (const bool container : {false, true}) {
        Progress progress;
        const MapRecipe recipe{.container = container};
        const Map quick = build_map(*box, recipe, progress);
        const Map plain = build_map(shape_from_mesh(box->mesh), recipe, progress);
        for (std::uint32_t k = 0; k < 500; ++k) {
            const Vec4 point = (container ? Vec4(17, 1.5F, 1.5F) : Vec4(20, 4, 4)) * random_in_cube(1, k);
            ASSERT_NEAR(quick.view().at(point).value, plain.view().at(point).value, 2e-3) << point.x;
        }
    }
}

TEST(Meshes, AnFbxFileIsReadInMetres) {
    Assimp::Importer importer;
    const aiScene* corner = importer.ReadFile(scratch("corner.obj", corner_obj), 0);
    ASSERT_EQ(Assimp::Exporter().Export(corner, "fbxa", scratch("corner.fbx")), aiReturn_SUCCESS);
    // The file says that its unit is the centimetre.
    const auto shape = build_shape({.kind = ShapeKind::mesh, .file = scratch("corner.fbx")}, 0.001, "");
    EXPECT_NEAR(shape->moments.volume, std::pow(0.02, 3) / 6, 1e-10);
}

TEST(Meshes, ParticlesBecomeABoxOrAMeshOfTheirVolume) {
    std::vector<Vec4> block;
    for (int z = 0; z < 12; ++z) {
        for (int y = 0; y < 12; ++y) {
            for (int x = 0; x < 12; ++x) block.push_back(0.1F * Vec4(x, y, z));
        }
    }
    ShapeDef shape;
    EXPECT_LT(length(shape_around(block, 0.1F, "block", shape) - Vec4(0.55F, 0.55F, 0.55F)), 1e-5F);
    EXPECT_TRUE(shape == (ShapeDef{.size = {1.2F, 1.2F, 1.2F}}));
    std::erase_if(block, [](Vec4 point) { return length(point - Vec4(0.55F, 0.55F, 0.55F)) > 0.6F; });
    shape_around(block, 0.1F, "ball", shape);
    EXPECT_NEAR(build_shape(shape, 0.1, "")->moments.volume / (1e-3 * block.size()), 1, 0.04);
}

TEST(Warnings, ASoundRunHasNone) {
    EXPECT_THAT(warnings_of(pool("[[body]]\nshape = 'sphere'\nradius = 0.06\nposition = [0.3, 0.7, 0.08]\nmotion = "
                                 "'dynamic'\ndensity = 8000"),
                            1),
                IsEmpty());
    EXPECT_THAT(warnings_of(pool("[[emitter]]\nposition = [0.4, 0.7, 0.08]\nradius = 0.04\nspeed = 2"), 0.7),
                IsEmpty());
}

TEST(Warnings, CompressionOutlastsAResumeAndNotARewind) {
    World world(case_named("crushing-piston.toml", "simulation.spacing=0.05; simulation.max_iterations=20"));
    const State start = world.save();
    Watchdog watchdog;
    for (watchdog.observe(world); world.clock() < 0.6; watchdog.observe(world)) world.step();
    EXPECT_THAT(watchdog.take_new(),
                AllOf(Contains(HasSubstr("stays compressed")), Contains(HasSubstr("does not converge"))));
    EXPECT_THAT(watchdog.take_new(), IsEmpty());

    State end = world.save();
    watchdog.save(end);
    Watchdog resumed;
    resumed.restore(end);
    EXPECT_EQ(resumed.warnings(), watchdog.warnings());
    world.restore(start);
    watchdog.observe(world);
    EXPECT_THAT(watchdog.warnings(), IsEmpty());
}

TEST(Warnings, Leaks) {
    const Scene scene = pool("", "simulation.guard=false; simulation.fixed_dt=0.005; fluid.water.velocity=0,-30,0");
    EXPECT_THAT(warnings_of(scene, 0.02), Contains(HasSubstr("set simulation.guard = true")));
}

TEST(Warnings, EnergyFromNowhereButNotFromAnEvent) {
    // No solver of ours does this on demand, so the watchdog is shown a thrown pool as the sequel of a resting one.
    Watchdog watchdog;
    watchdog.observe(World(pool()));
    World thrown(pool("", "fluid.water.velocity=0,2,0"));
    for (int step = 0; step < 10; ++step) thrown.step();
    watchdog.observe(thrown);
    EXPECT_THAT(watchdog.warnings(), ElementsAre(HasSubstr("with nothing to drive it")));
    EXPECT_THAT(warnings_of(pool("[[event]]\nat = 0.1\nset = 'simulation.gravity'\nvalue = [0, -50, 0]"), 0.2),
                IsEmpty());
}

TEST(Warnings, AnEmitterThatIsHeldBack) {
    const std::string emitter = "[[emitter]]\nname = 'tap'\nposition = [0.4, 0.7, 0.08]\nradius = 0.04\nspeed = 2\n";
    EXPECT_THAT(warnings_of(pool(emitter, "simulation.max_particles=200"), 0.35),
                ElementsAre(HasSubstr("\"tap\" is held back")));
    const std::string buried =
        "[[emitter]]\nname = 'buried'\nposition = [2, 0, 0]\nspeed = 2\n[[body]]\nsize = [0.4, 0.4, 0.4]\nposition = "
        "[2, 0, 0]";
    EXPECT_THAT(warnings_of(pool(emitter + buried), 0.35), ElementsAre(HasSubstr("\"buried\" is held back to 0 %")));
}

TEST(Warnings, WhatIsTooFineForTheSpacing) {
    const auto gate = [](const std::string& height) {
        return pool("[[body]]\nname = 'gate'\nsize = [0.08, 0.4, 0.16]\nposition = [0.36, " + height + ", 0.08]");
    };
    EXPECT_THAT(warnings_of(gate("0.22"), 0),
                ElementsAre(HasSubstr("a gap of 0.02 m between the bodies \"tank\" and \"gate\"")));
    EXPECT_THAT(warnings_of(gate("0.2"), 0), IsEmpty()) << "shut";
    EXPECT_THAT(warnings_of(gate("0.32"), 0), IsEmpty()) << "open";
    EXPECT_THAT(warnings_of(gate("0.58"), 0), IsEmpty()) << "the gap is at the lid, where no water is";
    EXPECT_THAT(warnings_of(pool("[[body]]\nshape = 'sphere'\nradius = 0.01\nposition = [0.4, 0.4, 0.08]"), 0),
                ElementsAre(HasSubstr("0.5 spacings long")));
    EXPECT_THAT(warnings_of(pool("", "body.tank.size=0.48,0.8,0.04; fluid.water.size=0.32,0.24,0.04"), 0),
                ElementsAre(HasSubstr("1 spacings wide")));
}

TEST(Warnings, FluidThatIsMissing) {
    const Scene ball = parse_scene(R"(simulation.boundary = "distance"
        body = [{shape = "sphere", radius = 0.1, container = true}]
        fluid = [{size = [0.2, 0.06, 0.2], position = [0, -0.07, 0]}])");
    EXPECT_THAT(warnings_of(ball, 0), IsEmpty()) << "the box is meant to be trimmed";
    EXPECT_THAT(warnings_of(pool("", "fluid.water.position=0,0.12,0.08"), 0),
                ElementsAre(HasSubstr("50 % of fluid \"water\" was left out, since it lies beyond its container")));
    EXPECT_THAT(warnings_of(parse_scene("body = [{size = [0.1, 0.1, 0.1]}]"), 0),
                ElementsAre(HasSubstr("no fluid at all")));
}

}  // namespace
}  // namespace wavetank
