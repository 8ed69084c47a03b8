#include <map>

#include "sim/compute/backend.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "tests/solid/rig.hpp"

namespace wavetank {
namespace {

const std::string ice_in_space = R"(
simulation = {gravity = [0, 0, 0]}
solid = [{name = "ice", shape = "box", size = [0.24, 0.06, 0.06], material = "ice", surface_tension = 0}]
)";

TEST(Heat, FollowsTheErrorFunction) {
    expect_all(conduction_case({}));
}

TEST(Heat, IsConservedAndBoundedAtAThousandTimesTheExplicitLimit) {
    // For ice the limit is rho c s^2 / (4.4 k) = 80 s; a step here lasts 100,000 s.
    World world = world_of(ice_in_space + R"(
fluid = [{shape = "box", size = [0.24, 0.04, 0.06], position = [0, 0.05, 0], temperature = 90, surface_tension = 0},
         {shape = "box", size = [0.04, 0.04, 0.06], position = [0, -0.05, 0], temperature = 5, surface_tension = 0}]
)",
                           "simulation.heat_speedup=2e7; simulation.fixed_dt=0.005");
    const double heat = matter_totals(world).heat;
    for (int step = 0; step < 10; ++step) {
        const MatterTotals before = matter_totals(world);
        world.step();
        const MatterTotals after = matter_totals(world);
        EXPECT_GE(after.coldest, before.coldest);
        EXPECT_LE(after.hottest, before.hottest);
    }
    EXPECT_LT(matter_totals(world).hottest, 20);
    EXPECT_LT(figure("heat lost", std::abs(matter_totals(world).heat - heat) / (0.576 * 4186 * 90)), 1e-4);
}

TEST(Heat, TorchAndHeatersGiveTheirPower) {
    World world = world_of(ice_in_space + "heater = [{position = [0.08, 0, 0], radius = 0.04, power = 5000}]",
                           "hand.power=-2000; hand.position=[-0.08, 0.03, 0]");
    const double before = matter_totals(world).heat;
    run(world, 40);
    EXPECT_NEAR((matter_totals(world).heat - before) / world.clock(), 3000, 3);
}

TEST(Heat, AirWarmsItAsNewtonsLawSays) {
    World world = world_of(ice_in_space,
                           "solid.ice.size=[0.2, 0.2, 0.2]; solid.ice.melting_point=100;"
                           "solid.ice.conductivity=1000; simulation.ambient_transfer=10;"
                           "simulation.heat_speedup=50000");
    run(world, 20);
    const double rate = 10 * 0.24 / (917 * 0.008 * 2100) * 50000;
    const double measured = -std::log((20 - matter_totals(world).mean_temperature) / 25) / world.clock();
    EXPECT_NEAR(figure("rate over Newton's", measured / rate), 1, 0.15);
}

TEST(Heat, CostsNothingWhileAllIsEquallyWarm) {
    World world = world_of(R"(fluid = [{shape = "box", size = [0.1, 0.1, 0.1]}])");
    Timings kernels;
    kernel_timings() = &kernels;
    world.step();
    kernel_timings() = nullptr;
    EXPECT_FALSE(kernels.empty());
    for (const Timing& kernel : kernels) {
        for (const char* word : {"Heat", "Node", "Solid"}) EXPECT_EQ(kernel.name.find(word), std::string::npos);
    }
}

TEST(Melting, LeavesCalmlyFromTheOutsideIn) {
    World world = world_of(std::string(R"(
simulation = {tolerance = 1e-3}
solid = [{shape = "box", size = [0.12, 0.12, 0.12], position = [0, 0.06, 0], material = "ice", temperature = 0}]
heater = [{position = [0, 0.09, 0], radius = 0.09, power = 4e5}]
)") + floor_toml);
    const double mass = matter_totals(world).mass;
    double fastest = 0;
    while (world.clock() < 1.2) {
        std::map<std::uint32_t, float> kinds;
        for (const DrawParticle& p : world.particles()) kinds[p.id] = p.kind;
        world.step();
        for (const DrawParticle& p : world.particles())
            ASSERT_FALSE(p.is_fluid() && kinds[p.id] == static_cast<float>(ParticleKind::solid_inner));
        fastest = std::max(fastest, world.stats().max_speed);
    }
    EXPECT_GT(world.stats().fluid_particles, 80);
    EXPECT_LT(figure("fastest over free fall", fastest / std::sqrt(2 * 9.81 * 0.12)), 1.1);
    EXPECT_NEAR(matter_totals(world).mass / mass, 1, 1e-6);
}

TEST(Melting, ABarMeltedThroughFallsInTwo) {
    World world = world_of(ice_in_space,
                           "simulation.gravity=[0, -9.81, 0]; solid.ice.pins=[[-1, -1, -1, -0.08, 1, 1]];"
                           "hand.radius=0.04; hand.power=3e5");
    EXPECT_EQ(world.parts().solids.piece_count(), 1);
    while (world.parts().solids.piece_count() == 1 && world.clock() < 2) world.step();
    set(world, "hand.power=0");
    world.advance_to(world.clock() + 0.4);
    EXPECT_EQ(world.parts().solids.piece_count(), 2);
    for (const DrawParticle& p : world.particles()) {
        if (!p.is_fluid()) {
            EXPECT_EQ(p.y < -0.4F, p.id % 12 >= 6);
        }
    }
}

TEST(Melting, TheSurfaceShrinksSmoothlyAndStaysClosed) {
    World world = world_of(ice_in_space,
                           "solid.ice.size=[0.12, 0.12, 0.12]; solid.ice.temperature=0;"
                           "hand.radius=0.3; hand.power=8e5");
    const double whole = signed_volume(world.solids().at(0).mesh);
    double volume = whole;
    double largest_jump = 0;
    while (world.stats().solid_particles > 0 && world.clock() < 3) {
        run(world, 3);
        const Mesh mesh = world.solids().at(0).mesh;
        EXPECT_TRUE(mesh.triangles.empty() || is_closed_manifold(welded(mesh, 1e-7F)));
        largest_jump = std::max(largest_jump, std::abs(volume - signed_volume(mesh)));
        volume = signed_volume(mesh);
    }
    EXPECT_EQ(volume, 0);
    EXPECT_LT(figure("largest jump", largest_jump / whole), 0.1);
}

TEST(Melting, MeltKeepsItsMomentumAndColourAndTakesItsOwnDensity) {
    World world = world_of(ice_in_space,
                           "solid.ice.material=wax; solid.ice.velocity=[0.2, 0, 0];"
                           "hand.radius=1; hand.power=5e5");
    const float momentum = momentum_of(world).linear[0];
    const std::uint32_t color = world.particles()[0].color;
    world.advance_to(1);
    ASSERT_EQ(world.stats().solid_particles, 0);
    EXPECT_NEAR(momentum_of(world).linear[0] / momentum, 1, 1e-3);
    for (const Matter& matter : world.parts().particles.now.matter.to_host()) {
        EXPECT_EQ(matter.color, color);
        EXPECT_EQ(matter.rest_density, 780);
    }
}

TEST(SolidState, RepeatsAcrossThreadCountsAndResumes) {
    set_thread_count(1);
    World world = world_of(busy_toml);
    run(world, 8);
    const State state = world.save();
    const Index solid = world.stats().solid_particles;
    run(world, 40);
    const std::uint64_t hash = world.state_hash();
    ASSERT_LT(world.stats().solid_particles, solid);
    world.restore(state);
    run(world, 40);
    EXPECT_EQ(world.state_hash(), hash);
    World resumed(state);
    run(resumed, 40);
    EXPECT_EQ(resumed.state_hash(), hash);
    set_thread_count(3);
    World threaded = world_of(busy_toml);
    run(threaded, 48);
    set_thread_count(0);
    EXPECT_EQ(threaded.state_hash(), hash);
}

TEST(SolidState, DamageIsRefused) {
    const World world = world_of(busy_toml);
    for (const char* chunk : {"solids.names", "solids.lattices.size", "solids.turns", "solids.pulls"}) {
        State state = world.save();
        std::ranges::fill(state.chunks.at(chunk), std::byte{0xFF});
        EXPECT_THROW(World{state}, InputError) << chunk;
    }
    State state = world.save();
    std::vector<Index> nodes = world.parts().particles.now.matter.node.to_host();
    *std::ranges::max_element(nodes) = 1 << 20;
    Archive::writing(state.chunks).list("particle.node", nodes);
    EXPECT_THROW(World{state}, InputError);
}

TEST(SolidState, SolidsComeAndGoWhileItRuns) {
    World world = world_of(busy_toml, "simulation.heat_speedup=0; hand.power=0");
    run(world, 3);
    const StepStats before = world.stats();
    world.apply(RemoveItem{"solid.ice"});
    EXPECT_EQ(world.stats().solid_particles, before.solid_particles - 64);
    world.apply(AddItem{
        "solid",
        {{"name", "new"}, {"shape", "box"}, {"size", Vec4(0.16F, 0.04F, 0.04F)}, {"position", Vec4(0, 0.02F, 0.06F)}}});
    EXPECT_EQ(world.stats().solid_particles, before.solid_particles - 32);
    EXPECT_NEAR(world.stats().fluid_particles, before.fluid_particles - 32, 8);
    set(world, "solid.new.name=jelly; solid.jelly.size=[0.1, 0.1, 0.1]");
    run(world, 20);
    EXPECT_LT(world.stats().max_speed, 3);
    // The saved scene has a size that waits for a restart, so the surface comes from the particles.
    const std::vector<SolidView> views = World(world.save()).solids();
    EXPECT_EQ(views.at(1).name, "jelly");
    EXPECT_NEAR(bounds_of(views.at(1).mesh).size()[0], 0.16, 0.015);
}

TEST(SolidCuda, AgreesWithTheCpu) {
    if (!cuda_usable()) GTEST_SKIP();
    World cpu = world_of(busy_toml, "simulation.fixed_dt=0.003; hand.power=3e6");
    World cuda = world_of(busy_toml, "simulation.fixed_dt=0.003; hand.power=3e6", Backend::cuda);
    const Index solid = cpu.stats().solid_particles;
    run(cpu, 12);
    run(cuda, 12);
    EXPECT_LT(cpu.stats().solid_particles, solid);
    EXPECT_EQ(cuda.stats().solid_particles, cpu.stats().solid_particles);
    std::map<std::uint32_t, DrawParticle> expected;
    for (const DrawParticle& p : cpu.particles()) expected[p.id] = p;
    double apart = 0;
    double warmer = 0;
    for (const DrawParticle& p : cuda.particles()) {
        apart = std::max<double>(apart, length(p.position() - expected.at(p.id).position()));
        warmer = std::max<double>(warmer, std::abs(p.temperature - expected.at(p.id).temperature));
    }
    EXPECT_LT(figure("furthest apart", apart), 5e-4);
    EXPECT_LT(figure("most warmer", warmer), 0.5);
    EXPECT_EQ(cuda.solids().size(), 2U);
}

}  // namespace
}  // namespace wavetank
