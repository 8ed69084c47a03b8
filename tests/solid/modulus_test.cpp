// Solids with a Young's modulus.
#include "app/validate/materials/cases.hpp"
#include "tests/solid/rig.hpp"

namespace wavetank {
namespace {

const std::string cantilever = R"(
simulation = {dimensions = 2, spacing = 0.01, fixed_dt = 0.02}
probe = [{name = "tip", kind = "pose", body = "beam", position = [0.16, 0, 0]}]
[[solid]]
name = "beam"
shape = "box"
size = [0.32, 0.06, 0.06]
position = [0.14, 0, 0]
youngs_modulus = 1e7
poisson_ratio = 0
density = 1000
pins = [[-1, -1, -1, 0, 1, 1]]
)";

TEST(Modulus, AHangingBarStretchesAndNarrows) {
    expect_all(pulled_bar_case({.quick = true}));
}

TEST(Modulus, AProbeFollowsTheTipAndTheStressIsGreatestAtTheClamp) {
    World world = world_of(cantilever);
    EXPECT_NEAR(world.read_probes()[0], 0.3, 1e-6);
    world.advance_to(0.4);
    // Timoshenko's, with shear, from the middle of the last pinned particle.
    const double sag = 9810 / 1e7 * (1.5 * std::pow(0.305, 4) / (0.06 * 0.06) + 1.2 * 0.305 * 0.305);
    EXPECT_NEAR(figure("sag over theory", -world.read_probes()[1] / sag), 1, 0.05);

    // Half way along, the outermost particles bear M y / I.
    const SolidView view = world.solids().at(0);
    float greatest = 0;
    for (std::size_t k = 0; k < view.stresses.size(); ++k) {
        if (std::abs(view.mesh.vertices[k].x - 0.15F) < 0.006F) greatest = max(greatest, view.stresses[k]);
    }
    EXPECT_NEAR(figure("stress over theory", greatest / (6 * 9810 * 0.15 * 0.15 * 0.025 / (0.06 * 0.06))), 1, 0.2);
    EXPECT_NEAR(view.mesh.vertices[std::ranges::max_element(view.stresses) - view.stresses.begin()].x, 0, 0.025);
}

TEST(Modulus, OfStiffnessAndModulusTheLastOneSetHolds) {
    World world = world_of(cantilever);
    const auto sag_after = [&](const std::string& changes) {
        set(world, changes + "; solid.beam.damping=0.3");
        world.advance_to(world.clock() + 1.5);
        return -world.read_probes()[1];
    };
    const double firm = sag_after("solid.beam.youngs_modulus=1e7");
    EXPECT_GT(sag_after("solid.beam.stiffness=1"), 5 * firm);
    EXPECT_EQ(world.scene().solids[0].material.youngs_modulus, 0);
    EXPECT_NEAR(sag_after("solid.beam.youngs_modulus=1e7") / firm, 1, 0.02);
    EXPECT_LT(sag_after("solid.beam.youngs_modulus=2e11"), 1e-5);
}

TEST(Modulus, AProbeOfAKindThatNeedsARigidBodyIsRefused) {
    EXPECT_THROW(world_of(cantilever, "probe.tip.kind=force"), InputError);
}

TEST(Modulus, AStiffBlockRunsNoSolve) {
    World world = world_of(R"(solid = [{shape = "box", size = [0.2, 0.1, 0.1], material = "ice"}])");
    Timings kernels;
    kernel_timings() = &kernels;
    world.step();
    kernel_timings() = nullptr;
    const auto ran = [&](const char* word) {
        return std::ranges::any_of(kernels, [&](const Timing& t) { return t.name.find(word) != std::string::npos; });
    };
    EXPECT_TRUE(ran("MoveRigidPieces"));
    EXPECT_FALSE(ran("ElasticMatrix") || ran("MatchRegions"));
}

TEST(Modulus, ASolidThatStartsTooNearTheFloorIsNotThrown) {
    for (const std::string material : {"ice", "rubber"}) {
        World world = world_of(
            std::string(R"(solid = [{name = "block", size = [0.1, 0.1, 0.1], position = [0, 0.044, 0]}])") + floor_toml,
            "solid.block.material=" + material);
        run(world, 10);
        EXPECT_LT(world.stats().max_speed, 0.03) << material;
        EXPECT_NEAR(solid_bounds(world).high.y, 0.084, 0.001) << material;
    }
}

TEST(SweptContacts, AFastPelletDoesNotPassThroughACloth) {
    for (const char* dimensions : {"2", "3"}) {
        World world = world_of(R"(
simulation = {fixed_dt = 0.005, gravity = [0, 0, 0]}
cloth = [{width = 0.2, length = 0.2, pins = [[-1, -1, -1, 1, 1, 1]]}]
solid = [{shape = "box", size = [0.02, 0.02, 0.02], position = [0.005, 0.13, 0], velocity = [0, -12, 0], material = "ice"}]
)",
                               std::string("simulation.dimensions=") + dimensions);
        run(world, 10);
        EXPECT_GE(solid_bounds(world).low.y, 0) << dimensions;
    }
}

TEST(PlanarSolids, ARopeHoldsAStreamAndEverythingStaysInThePlane) {
    World world = world_of(R"(
simulation = {dimensions = 2, tolerance = 1e-3}
cloth = [{width = 0.4, length = 0.4, stiffness = 0.5}]
solid = [{shape = "sphere", radius = 0.04, position = [0.08, 0.06, 0], material = "rubber"}]
fluid = [{shape = "box", size = [0.08, 0.08, 0.08], position = [-0.03, 0.1, 0], velocity = [0, -3, 0]}]
)");
    world.advance_to(0.4);
    EXPECT_EQ(world.stats().leaked_particles, 0);
    EXPECT_LT(solid_bounds(world).low.y, -0.01F);
    EXPECT_GT(solid_bounds(world).low.y, -0.2F);
    for (const DrawParticle& p : world.particles()) EXPECT_EQ(p.z, world.plane());
    for (const SolidView& view : world.solids()) EXPECT_FALSE(view.mesh.triangles.empty());
}

TEST(Pace, AFarSolidLeavesTheStepOfASplashAlone) {
    const std::string splash = R"(
simulation = {gravity = [0, 0, 0], spray_share = 0.1}
fluid = [{shape = "box", size = [0.12, 0.12, 0.12]}, {points = [[0, 0.5, 0]], velocity = [0, 10, 0]}]
)";
    const auto step_of = [&](const std::string& more) {
        World world = world_of(splash + more);
        world.step();
        return world.stats().dt;
    };
    EXPECT_GT(step_of(""), 1.2 * 0.4 * 0.02 / 10);
    EXPECT_EQ(step_of(R"(solid = [{shape = "box", size = [0.04, 0.04, 0.04], position = [2, 0, 0]}])"), step_of(""));
    EXPECT_NEAR(step_of(R"(solid = [{shape = "box", size = [0.04, 0.04, 0.04], position = [0, 0.54, 0]}])"),
                0.4 * 0.02 / 10, 1e-8);
}

}  // namespace
}  // namespace wavetank
