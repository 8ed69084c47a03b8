// Scenes of SPlisHSPlasH.
#include <bit>

#include "sim/core/words.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/splishsplash/importer.hpp"
#include "sim/world/world.hpp"
#include "tests/io/support.hpp"

namespace wavetank {
namespace {

constexpr std::string_view cube_obj =
    "v -0.5 -0.5 -0.5\nv 0.5 -0.5 -0.5\nv 0.5 0.5 -0.5\nv -0.5 0.5 -0.5\nv -0.5 -0.5 0.5\nv 0.5 -0.5 0.5\nv 0.5 0.5 "
    "0.5\nv -0.5 0.5 0.5\n"
    "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

struct Imported {
    Scene scene;
    std::string notes;
};

Imported imported(std::string_view json) {
    scratch("cube.obj", cube_obj);
    scratch("corner.obj", corner_obj);
    std::vector<std::string> notes;
    Scene scene = load_scene(scratch("peer.json", json), {}, &notes);
    return {std::move(scene), joined({notes.begin(), notes.end()}, "\n")};
}

MATCHER_P3(IsAt, x, y, z, "") {
    *result_listener << "at " << arg.x << ", " << arg.y << ", " << arg.z;
    return length(arg - Vec4(x, y, z)) < 1e-4F;
}

TEST(Peer, AFlatSceneHasOneLayerOfThePeersParticles) {
    World world(imported(R"({
        "Configuration": {"particleRadius": 0.025, "sim2D": true},
        "FluidBlocks": [{"start": [-0.5, 0, 0], "end": [0, 1, 0]}],
        "RigidBodies": [{"geometryFile": "cube.obj", "scale": [1.2, 2, 0.5], "translation": [0, 1, 0], "isWall": true,
                         "mapInvert": true}]})")
                    .scene);
    world.advance_to(0.5);
    EXPECT_EQ(world.dimensions(), 2);
    EXPECT_EQ(world.particle_count(), 9 * 19);
    EXPECT_GT(world.stats().bounds.low.y, 0);
    EXPECT_GT(world.stats().bounds.high.x, 0.5);
}

TEST(Peer, ADamBreakKeepsItsParticlesAndSettings) {
    const auto [scene, notes] = imported(R"({
        "Configuration": {"particleRadius": 0.025, "simulationMethod": 3, "boundaryHandlingMethod": 1, "cflFactor": 1,
                          "stopAt": 7, "IISPH": {"maxError": 0.05}},
        "Materials": [{"id": "Fluid", "density0": 900, "Standard viscosity": {"viscosity": 0.02}}],
        "FluidBlocks": [{"start": [0, 0, 0], "end": [1, 1, 0.5], "scale": [1, 1, 2], "translation": [1, 0, 0]}],
        "RigidBodies": [{"geometryFile": "cube.obj", "scale": [4, 3, 2], "translation": [2, 1.5, 0], "mapInvert": 1}]})");
    EXPECT_EQ(notes, "");
    const SimulationDef& s = scene.simulation;
    EXPECT_EQ(std::tuple(s.spacing, s.tolerance, s.cfl, s.duration), std::tuple(0.05, 5e-4, 0.4, 7.0));
    EXPECT_EQ(std::tuple(s.solver, s.boundary), std::tuple(SolverKind::iisph, BoundaryKind::density_map));
    EXPECT_THAT(scene.fluids.at(0).shape.size, IsAt(0.95F, 0.95F, 0.95F)) << "19 particles a side";
    EXPECT_THAT(scene.fluids[0].position, IsAt(1.5F, 0.5F, 0.5F));
    EXPECT_EQ(std::tuple(scene.fluids[0].material.density, scene.fluids[0].material.viscosity),
              std::tuple(900.0, 0.02));
    EXPECT_EQ(scene.bodies.at(0).shape.kind, ShapeKind::box);
    EXPECT_THAT(scene.bodies[0].shape.size, IsAt(4, 3, 2));
    EXPECT_TRUE(scene.bodies[0].container);
}

TEST(Peer, OldFlatKeysCount) {
    const auto [scene, notes] = imported(R"({"Configuration": {"maxError": 0.1, "maxIterations": 7},
        "Fluid": {"density0": 1200, "viscosity": 0.5}, "FluidBlocks": [{"end": [1, 1, 1]}]})");
    EXPECT_EQ(notes, "");
    EXPECT_EQ(std::tuple(scene.simulation.tolerance, scene.simulation.max_iterations), std::tuple(1e-3, 7));
    EXPECT_EQ(std::tuple(scene.fluids.at(0).material.density, scene.fluids[0].material.viscosity),
              std::tuple(1200.0, 0.5));
}

TEST(Peer, ACommaMayTrail) {
    const auto [scene, notes] = imported(R"({"Configuration": {"stopAt": 2, /* it's "off" */ },
        "Materials": [{"id": "a,]", "density0": 800}, // and no more
        ], "FluidBlocks": [{"id": "a,]", "end": [1, 1, 1,],},],})");
    EXPECT_EQ(std::tuple(scene.simulation.duration, scene.fluids.at(0).material.density), std::tuple(2.0, 800.0));
}

TEST(Peer, MeshesTurnAboutTheirOwnOriginAndEmittersPourAlongX) {
    const Scene scene = imported(R"({"Configuration": {},
        "RigidBodies": [{"geometryFile": "corner.obj", "scale": [0.5, 0.5, 0.5], "translation": [0, 10, 0],
                         "rotationAxis": [0, 0, 2], "rotationAngle": 1.5707963}],
        "Emitters": [{"width": 8, "height": 3, "rotationAxis": [0, 1, 0], "rotationAngle": 1.5707963}]})")
                            .scene;
    EXPECT_THAT(scene.bodies.at(0).position, IsAt(-0.5F, 11, 0.5F));
    const EmitterDef& emitter = scene.emitters.at(0);
    EXPECT_THAT(emitter.pose().rotation * emitter.direction, IsAt(0, 0, -1));
    EXPECT_THAT(emitter.pose().rotation * Vec4(static_cast<float>(emitter.width), 0, 0), IsAt(0.4F, 0, 0));
}

TEST(Peer, RotationsBecomeTheSameDegrees) {
    for (const Vec4 turn : {Vec4(0.3F, -1, 2), Vec4(0, pi / 2, 0), Vec4(0, pi, 0), Vec4(1, -1, 1) * 1.2092F}) {
        const Vec4 wanted = rotation_by(turn) * Vec4(0.3F, 0.5F, -0.8F);
        EXPECT_THAT(rotation_from_degrees(tidy_degrees(rotation_by(turn))) * Vec4(0.3F, 0.5F, -0.8F),
                    IsAt(wanted.x, wanted.y, wanted.z));
    }
}

TEST(Peer, AMotorTurnsTheSecondBodyAgainstTheFirst) {
    const Scene scene = imported(R"({"Configuration": {},
        "RigidBodies": [{"id": 4, "geometryFile": "cube.obj"}, {"id": 7, "geometryFile": "cube.obj", "isDynamic": true}],
        "TargetVelocityMotorHingeJoints": [{"bodyID1": 7, "bodyID2": 4, "axis": [0, 1, 0], "target": 3.14159265}],
        "TargetPositionMotorSliderJoints": [{"bodyID1": 4, "bodyID2": 7, "targetSequence": [0, 0, 1, 2]}]})")
                            .scene;
    EXPECT_EQ(std::tuple(scene.joints.at(0).body, scene.joints[0].target), std::tuple("body2", -180.0));
    EXPECT_TRUE(scene.events.at(9) == (EventDef{0.5, "joint.joint2.target", 1.05}));
    EXPECT_TRUE(scene.events.back().value == Value(2.0));
}

TEST(Peer, ParticleFilesArePlaced) {
    std::string bgeo = "BgeoV";
    const auto word = [&](std::uint32_t value) {
        for (const int shift : {24, 16, 8, 0}) bgeo += static_cast<char>(value >> shift);
    };
    for (const int value : {5, 2, 0, 0, 0, 1, 0, 0, 0}) word(value);
    bgeo += std::string("\0\4mass\0\1\0\0\0\0\0\0\0\0", 16);
    for (const float value : {1, 2, 3, 1, 9, 3, 2, 3, 1, 9}) word(std::bit_cast<std::uint32_t>(value));
    scratch("a.bgeo", bgeo);
    const char* json = R"({"FluidModels": [{"particleFile": "a.bgeo", "scale": [2, 5, 5], "translation": [0, 1, 0]}]})";
    const auto [scene, notes] = imported(json);
    ASSERT_EQ(scene.fluids.at(0).points.size(), 2U);
    EXPECT_THAT(scene.fluids[0].pose().to_world(scene.fluids[0].points[1]), IsAt(6, 5, 6));
    EXPECT_THAT(notes, HasSubstr("\"mass\" is not used"));
    scratch("a.bgeo", bgeo.substr(0, bgeo.size() - 6));
    EXPECT_THAT(refusal([&] { imported(json); }), HasSubstr("a.bgeo: the file is damaged"));
}

TEST(Peer, NothingIsDroppedSilently) {
    EXPECT_THAT(
        imported(R"({"Configuration": {"simulationMethod": 0, "imteStepSize": 1, "DFSPH": {}},
                             "Materials": [{"vorticityMethod": 1, "surfaceTensionMethod": 2}],
                             "AnimationFields": [{}], "DistanceJoints": [{}], "TetModels": []})")
            .notes,
        AllOf(HasSubstr("peer.json:1: Configuration.simulationMethod: wavetank has no WCSPH"),
              HasSubstr("not used: imteStepSize, DFSPH"), HasSubstr("peer.json:2: Materials[0].vorticityMethod"),
              HasSubstr("surfaceTension"), HasSubstr("AnimationFields"), HasSubstr("DistanceJoints"),
              HasSubstr("peer.json:3: TetModels: not used")));
    const auto error = [](const std::string& json) { return refusal([&] { imported(json); }); };
    EXPECT_THAT(error("{\"Configuration\":\n{\"particleRadius\": 0}}"),
                HasSubstr("peer.json:2: Configuration.particleRadius"));
    EXPECT_THAT(error("{\"FluidBlocks\": [{\n\n\"end\": 1}]}"),
                HasSubstr("peer.json:3: FluidBlocks[0].end: is not a list"));
    EXPECT_THAT(error("{\"Configuration\": {\n\"a\": 1,,}}"), HasSubstr("peer.json:2: this is not valid JSON"));
    EXPECT_THAT(error("{\"a\": " + std::string(100000, '[')), HasSubstr("nested"));
}

}  // namespace
}  // namespace wavetank
