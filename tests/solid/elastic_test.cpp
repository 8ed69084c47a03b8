#include "sim/geometry/mesh_tools.hpp"
#include "tests/solid/rig.hpp"

namespace wavetank {
namespace {

const std::string free_block = R"(
simulation = {gravity = [0, 0, 0]}
solid = [{name = "block", shape = "box", size = [0.18, 0.12, 0.08]}]
)";

const std::string block_on_floor = std::string(R"(
solid = [{name = "block", shape = "box", size = [0.1, 0.2, 0.1], position = [0, 0.1, 0], damping = 0.4}]
)") + floor_toml;

TEST(Elasticity, AFreeSolidKeepsItsMomenta) {
    for (const std::string material : {"jelly", "ice", "jelly; solid.block.stiffness=0.2"}) {
        World world = world_of(free_block, "solid.block.material=" + material +
                                               "; solid.block.velocity=[0.3, 0.1, 0]"
                                               "; solid.block.angular_velocity=[300, 500, 200]");
        const Impulse before = momentum_of(world);
        run(world, 400);
        const Impulse after = momentum_of(world);
        EXPECT_LT(figure("linear", length(after.linear - before.linear) / length(before.linear)), 1e-3);
        EXPECT_LT(figure("angular", length(after.angular - before.angular) / length(before.angular)), 5e-3);
    }
}

void set_positions(State& state, const std::vector<Vec4>& positions) {
    std::vector<float> numbers;
    for (const Vec4& position : positions) numbers.insert(numbers.end(), {position.x, position.y, position.z});
    ASSERT_TRUE(state.chunks.contains("particle.position"));
    Archive::writing(state.chunks).list("particle.position", numbers);
}

TEST(Elasticity, RecoversFromBeingSquashedToAThird) {
    for (const std::string material : {"jelly", "rubber", "ice", "rubber; solid.block.stiffness=0.7"}) {
        const World made = world_of(free_block, "solid.block.material=" + material);
        State state = made.save();
        std::vector<Vec4> positions = made.parts().particles.now.position.to_host();
        for (Vec4& position : positions) position.y /= 3;
        set_positions(state, positions);
        World world(state);
        ASSERT_NEAR(solid_bounds(world).size()[1], 0.1 / 3, 1e-5);
        world.advance_to(2);
        EXPECT_LT(figure("error of size", max3(abs(solid_bounds(world).size() - Vec4(0.16F, 0.1F, 0.06F)))), 1e-3);
    }
}

TEST(Elasticity, SagDependsOnStiffnessAndNotOnTheStep) {
    const auto sag = [](const std::string& changes) {
        World world = world_of(block_on_floor, changes);
        world.advance_to(0.8);
        return figure("sag", 0.19 - solid_bounds(world).high[1]);
    };
    const double long_steps = sag("simulation.fixed_dt=0.005; solid.block.stiffness=0.2");
    EXPECT_NEAR(sag("simulation.fixed_dt=0.0015; solid.block.stiffness=0.2") / long_steps, 1, 0.03);
    EXPECT_NEAR(long_steps / sag("simulation.fixed_dt=0.005; solid.block.stiffness=0.4"), 4, 0.3);
    EXPECT_LT(sag("solid.block.material=ice"), 0.001);
}

TEST(Elasticity, TheFloorBearsItsWeight) {
    World world = world_of(block_on_floor);
    world.advance_to(0.8);
    EXPECT_NEAR(world.bodies()[0].force[1], -1060 * 0.002 * 9.81, 0.2);
}

TEST(Elasticity, FrictionHoldsItOnAGentleSlopeOnly) {
    const auto slid = [](const std::string& gravity) {
        World world = world_of(block_on_floor,
                               "solid.block.material=ice; solid.block.size=[0.2, 0.06, 0.1];"
                               "solid.block.position=[0, 0.03, 0]; simulation.gravity=" +
                                   gravity);
        world.advance_to(0.5);
        return figure("slid", solid_bounds(world).centre()[0]);
    };
    EXPECT_LT(slid("[2, -10, 0]"), 0.002);
    EXPECT_NEAR(slid("[6, -10, 0]"), 0.5 * (6 - 0.4 * 10) * 0.25, 0.025);
}

TEST(Elasticity, PinsHoldAndTheRestHangs) {
    World world = world_of(free_block,
                           "simulation.gravity=[0, -9.81, 0]; solid.block.damping=0.3;"
                           "solid.block.pins=[[-1, -1, -1, -0.05, 1, 1]]");
    const std::vector<DrawParticle> before = world.particles();
    world.advance_to(1);
    for (const DrawParticle& p : before) {
        const float moved = length(world.inspect(p.id)->particle.position() - p.position());
        EXPECT_EQ(moved == 0, p.x < -0.05F);
        EXPECT_LT(moved, 0.04);
    }
}

TEST(Elasticity, TheHandLiftsIt) {
    World world = world_of(block_on_floor, "solid.block.material=rubber");
    EXPECT_FALSE(world.grip_solid({0, 0.4F, 0}));
    const Grip grip = world.grip_solid({0, 0.19F, 0}).value();
    EXPECT_EQ(grip.name, "block");
    EXPECT_LT(length(grip.anchor - Vec4(0, 0.09F, 0)), 1e-5);
    world.apply(SetParameter{"hand.anchor", grip.anchor});
    set(world, "hand.holds=block; hand.target=[0, 0.5, 0]");
    world.advance_to(1);
    EXPECT_NEAR(figure("top", solid_bounds(world).high[1]), 0.49, 0.02);
}

TEST(Contacts, SolidsStack) {
    World world = world_of(std::string(R"(
solid = [{shape = "box", size = [0.16, 0.08, 0.16], position = [0, 0.04, 0], material = "ice"},
         {shape = "box", size = [0.08, 0.08, 0.08], position = [0.005, 0.35, 0], material = "ice"}]
)") + floor_toml);
    world.advance_to(1.2);
    EXPECT_NEAR(figure("top", solid_bounds(world).high[1]), 0.148, 0.006);
    EXPECT_LT(figure("speed", world.stats().max_speed), 0.15);
}

TEST(Contacts, ADropAndAFreeSolidKeepTheirMomentumWithEverySolver) {
    for (const std::string solver : {"dfsph", "iisph", "pcisph", "pbf", "projection"}) {
        World world = world_of(free_block + R"(
fluid = [{shape = "box", size = [0.08, 0.08, 0.08], position = [0, 0, -0.12], velocity = [0, 0, 3]}]
)",
                               "solid.block.interface_tension=0.05; simulation.slip=0.5; simulation.solver=" + solver);
        const float before = momentum_of(world).linear[2];
        world.advance_to(0.15);
        EXPECT_NEAR(figure("momentum", momentum_of(world).linear[2] / before), 1, 0.01) << solver;
        EXPECT_GT(solid_bounds(world).centre()[2], 0.03) << solver;
        EXPECT_EQ(world.stats().leaked_particles, 0) << solver;
    }
}

TEST(Contacts, InterfaceTensionHoldsADropUnderneath) {
    const auto lowest = [](const std::string& tension) {
        World world = world_of(R"(
solid = [{name = "roof", shape = "box", size = [0.2, 0.04, 0.2], position = [0, 0.02, 0], pins = [[-1, -1, -1, 1, 1, 1]]}]
fluid = [{shape = "box", size = [0.04, 0.02, 0.04], position = [0, -0.01, 0]}]
)",
                               "solid.roof.interface_tension=" + tension);
        world.advance_to(0.3);
        return world.stats().bounds.low[1];
    };
    EXPECT_LT(lowest("0"), -0.3);
    EXPECT_GT(lowest("0.2"), -0.02);
}

TEST(Contacts, ClothAndThinWallsHoldAStream) {
    expect_all(hammock_case({.quick = true}));
}

TEST(Contacts, AClothStretchedFarPastItsParticlesReachIsTight) {
    const World made = world_of(R"(
cloth = [{width = 0.1, length = 0.1, pins = [[-1, -1, -1, 1, 1, 1]]}]
fluid = [{shape = "box", size = [0.16, 0.04, 0.16], position = [0, 0.1, 0], velocity = [0, -4, 0]}]
)");
    State state = made.save();
    std::vector<Vec4> positions = made.parts().particles.now.position.to_host();
    for (Vec4& position : positions) position = position * (position.y < 0.01F ? Vec4(4, 1, 4, 1) : splat(1));
    set_positions(state, positions);
    World world(state);
    world.advance_to(0.06);
    EXPECT_EQ(world.stats().leaked_particles, 0);
    for (const DrawParticle& p : world.particles()) EXPECT_TRUE(p.y >= 0 || max3(abs(p.position())) > 0.19F);
}

TEST(Contacts, WithoutTheCorrectionFastDropsGetThroughAndAreCounted) {
    for (const bool corrected : {false, true}) {
        World world = world_of(R"(
cloth = [{width = 0.3, length = 0.3, pinned = "edges"}]
fluid = [{points = [[0.01, 0, 0.01], [0.06, 0, 0], [-0.06, 0, 0.04]], position = [0, 0.1, 0], velocity = [0, -8, 0]}]
)",
                               "simulation.fixed_dt=0.005");
        world.apply(SetParameter{"simulation.solid_correction", corrected});
        run(world, 8);
        int below = 0;
        for (const DrawParticle& p : world.particles()) below += p.is_fluid() && p.y < -0.05F ? 1 : 0;
        EXPECT_EQ(world.stats().leaked_particles, below);
        EXPECT_EQ(below > 0, !corrected);
    }
}

TEST(Lattice, AThinHollowShapeIsClosed) {
    const Scene scene = parse_scene(R"(
solid = [{shape = "hollow-sphere", radius = 0.13, thickness = 0.004},
         {shape = "sphere", radius = 0.13, hollow = 0.001}]
)");
    for (const SolidDef& solid : scene.solids) {
        Voxels voxels = voxelise(Form(solid, scene, 0.02F), 0.02F);
        const Lattice& box = voxels.lattice;
        // A flood from the middle, through faces, edges and corners, must not reach the outside.
        std::vector<Cell> open{{box.size.x / 2, box.size.y / 2, box.size.z / 2}};
        int flooded = 0;
        while (!open.empty()) {
            const Cell c = open.back();
            open.pop_back();
            ASSERT_TRUE(box.contains(c));
            if (std::exchange(voxels.filled[box.offset(c)], 1) != 0) continue;
            ++flooded;
            for (int k = 0; k < 27; ++k) open.push_back({c.x + k % 3 - 1, c.y + k / 3 % 3 - 1, c.z + k / 9 - 1});
        }
        EXPECT_GT(flooded, 400);
    }
}

TEST(Lattice, TheMeshFollowsTheParticles) {
    World world = world_of(free_block,
                           "solid.block.material=ice; solid.block.velocity=[1, 0, 0];"
                           "solid.block.angular_velocity=[0, 0, 180]");
    world.advance_to(0.5);
    const Mesh mesh = world.solids().at(0).mesh;
    EXPECT_NEAR(signed_volume(mesh) / (0.18 * 0.12 * 0.08), 1, 0.005);
    EXPECT_LT(length(bounds_of(mesh).centre() - Vec4(0.5F, 0, 0)), 1e-3);
    EXPECT_LT(length(bounds_of(mesh).size() - Vec4(0.12F, 0.18F, 0.08F)), 3e-3);
}

}  // namespace
}  // namespace wavetank
