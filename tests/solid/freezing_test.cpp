// Freezing, and how liquids follow their temperature.
#include "app/validate/materials/cases.hpp"
#include "sim/compute/backend.hpp"
#include "sim/fluid/convection_kernels.hpp"
#include "sim/fluid/rheology_kernels.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "tests/solid/rig.hpp"
#include "tests/source_folder.hpp"

namespace wavetank {
namespace {

const std::string drop_in_space = R"(
simulation = {gravity = [0, 0, 0], tolerance = 1e-3}
hand = {radius = 1}
fluid = [{name = "drop", shape = "box", size = [0.1, 0.1, 0.1], temperature = 0, surface_tension = 0}]
)";

void freeze_all(World& world, double power = -2e6) {
    world.apply(SetParameter{"hand.power", power});
    for (int step = 0; step < 400 && world.stats().fluid_particles > 0; ++step) world.step();
    set(world, "hand.power=0");
    ASSERT_EQ(world.stats().fluid_particles, 0);
}

TEST(Freezing, MassAndHeatSurviveThreeRounds) {
    expect_all(freeze_and_thaw_case({.quick = true}));
}

TEST(Freezing, ADropBecomesOnePieceThatKeepsItsMomenta) {
    World world = world_of(drop_in_space, "fluid.drop.velocity=[0.1, 0, 0]; fluid.drop.angular_velocity=[0, 0, 30]");
    const Impulse before = momentum_of(world);
    freeze_all(world);
    run(world, 50);
    EXPECT_EQ(world.parts().solids.piece_count(), 1);
    EXPECT_LT(length(momentum_of(world).linear - before.linear), 1e-3 * length(before.linear));
    EXPECT_LT(length(momentum_of(world).angular - before.angular), 0.02 * length(before.angular));
    for (const Matter& matter : world.parts().particles.now.matter.to_host())
        EXPECT_NEAR(matter.rest_density, 917, 0.1);
    const SolidView view = world.solids().at(0);
    EXPECT_EQ(view.name, "frozen.drop");
    EXPECT_NEAR(figure("volume drawn", signed_volume(view.mesh) / 1.09e-3), 1, 0.25);
}

TEST(Freezing, TheHandDragsWhatHasFrozen) {
    World world = world_of(drop_in_space);
    freeze_all(world);
    const Grip grip = world.grip_solid({0, 0.04F, 0}).value();
    world.apply(SetParameter{"hand.anchor", grip.anchor});
    set(world, "simulation.gravity=[0, -9.81, 0]; hand.target=[0, 0.4, 0]; hand.holds=" + grip.name);
    world.advance_to(world.clock() + 1);
    EXPECT_NEAR(solid_bounds(world).centre().y, 0.345, 0.02);
}

TEST(Freezing, ItWeldsTwoBlocksTogether) {
    World world = world_of(drop_in_space + R"(
solid = [{shape = "box", size = [0.06, 0.1, 0.1], position = [-0.08, 0, 0], material = "ice"},
         {shape = "box", size = [0.1, 0.06, 0.1], position = [0.08, 0, 0], rotation = [0, 0, 90], material = "ice"}]
)",
                           "simulation.dimensions=2");
    EXPECT_EQ(world.parts().solids.piece_count(), 2);
    freeze_all(world, -2e7);
    EXPECT_EQ(world.parts().solids.piece_count(), 1);
    run(world, 5);
    EXPECT_LT(world.stats().max_speed, 0.02);
    EXPECT_NEAR(bounds_of(world.solids().at(1).mesh).size().x, 0.06, 0.01);
}

TEST(Freezing, IceHangsFromAColdCeilingOnlyWhileThatIsCold) {
    World world = world_of(drop_in_space + R"(
body = [{name = "roof", shape = "box", size = [0.4, 0.1, 0.4], position = [0, 0.1, 0], temperature = -30}]
)",
                           "simulation.dimensions=2; simulation.heat_speedup=2e5");
    freeze_all(world, 0);
    set(world, "simulation.gravity=[0, -9.81, 0]");
    world.advance_to(world.clock() + 0.2);
    EXPECT_GT(solid_bounds(world).high.y, 0.03F);
    EXPECT_NEAR(world.bodies()[0].force.y, -1000 * 0.01 * 9.81, 1);
    set(world, "body.roof.temperature=auto");
    world.advance_to(world.clock() + 0.2);
    EXPECT_LT(solid_bounds(world).high.y, -0.1F);
}

TEST(Freezing, AStateInTheMiddleOfItGoesOnExactly) {
    for (const std::string material : {"water", "jelly"}) {
        World world = world_of(drop_in_space, "fluid.drop.material=" + material +
                                                  "; fluid.drop.latent_heat=1e5; fluid.drop.melting_point=0;"
                                                  "hand.power=-1e6; hand.radius=0.1; hand.position=[0.03, 0, 0]");
        while (world.stats().solid_particles < 30 && world.clock() < 1) world.step();
        ASSERT_GT(world.stats().fluid_particles, 0);
        const State state = world.save();
        run(world, 20);
        World resumed(state);
        run(resumed, 20);
        EXPECT_EQ(resumed.state_hash(), world.state_hash()) << material;

        State damaged = state;
        std::ranges::fill(damaged.chunks.at("solids.members.turn"), std::byte{0xFF});
        EXPECT_THROW(World{damaged}, InputError);
    }
}

TEST(Freezing, ChocolatePouredAtRoomTemperatureFlowsUntilItIsCooled) {
    World world = world_of(drop_in_space + R"(heater = [{position = [1, 0, 0], power = 1}])",
                           "fluid.drop.material=chocolate; fluid.drop.temperature=20");
    run(world, 20);
    EXPECT_EQ(world.stats().solid_particles, 0);
    freeze_all(world);
}

TEST(FreezingCuda, AgreesWithTheCpu) {
    if (!cuda_usable()) GTEST_SKIP();
    const Scene scene =
        load_scene(source_folder() + "/.ci/race-scenes/freezing.toml", parse_assignments("simulation.fixed_dt=0.002"));
    World cpu(scene);
    World cuda(scene, Backend::cuda);
    const Index solid = cpu.stats().solid_particles;
    run(cpu, 6);
    run(cuda, 6);
    EXPECT_GT(cpu.stats().solid_particles, solid);
    EXPECT_NEAR(cuda.stats().solid_particles, cpu.stats().solid_particles, 2);
    std::vector<Vec4> expected(cpu.particle_count());
    for (const DrawParticle& p : cpu.particles()) expected.at(p.id) = p.position();
    for (const DrawParticle& p : cuda.particles()) EXPECT_LT(length(p.position() - expected.at(p.id)), 1e-3) << p.id;
    EXPECT_EQ(cuda.solids().size(), cpu.solids().size());
}

TEST(Melting, ASolidThatStartsAboveItsMeltingPointMelts) {
    World world = world_of(R"(solid = [{shape = "box", size = [0.1, 0.1, 0.1], material = "ice", temperature = 20}])");
    run(world, 4);
    EXPECT_EQ(world.stats().solid_particles, 0);
    EXPECT_EQ(matter_totals(world).coldest, 20);
}

// Measured: 999.84, 999.97, 998.21 and 992.22 kg/m^3; 1.519, 1.002 and 0.466 mPa s.
TEST(LiquidLaws, WaterFollowsItsTables) {
    const Substance water = world_of(drop_in_space).parts().substances.rows().at(0);
    const auto density = [&](float celsius) { return 998.21 * (1 + ExpansionLaw::excess_density(water, celsius)); };
    EXPECT_NEAR(density(4) - density(0), 0.13, 0.01);
    EXPECT_NEAR(density(4), 999.97, 0.05);
    EXPECT_NEAR(density(40), 992.22, 0.6);
    EXPECT_NEAR(ViscosityLaw::by_heat(water, 5, 0), 1.519 / 1.002, 0.11);
    EXPECT_NEAR(ViscosityLaw::by_heat(water, 60, 0), 0.466 / 1.002, 0.03);
}

TEST(Heat, AirCoolsAPoolThatHasBeenStirredAsNewtonsLawSays) {
    World world = world_of(R"(
simulation = {dimensions = 2, tolerance = 1e-3, ambient_temperature = 0, ambient_transfer = 10, heat_speedup = 0}
body = [{size = [0.6, 0.6, 0.2], position = [0, 0.3, 0], container = true}]
fluid = [{size = [0.4, 0.24, 0.2], position = [-0.1, 0.12, 0], conductivity = 600, viscosity = 1e-3}]
)");
    world.advance_to(2);
    set(world, "simulation.heat_speedup=1e4");
    world.advance_to(3);
    const double rate = 10 * 1e4 / (1000 * 4186 * 0.16);
    EXPECT_NEAR(figure("rate over Newton's", -std::log(matter_totals(world).mean_temperature / 20) / rate), 1, 0.3);
}

TEST(LiquidLaws, MudFlowsAsAPlug) {
    expect_all(plug_flow_case({.quick = true}));
}

}  // namespace
}  // namespace wavetank
