#include <gtest/gtest.h>

#include <set>

#include "sim/compute/backend.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/surface/fluid_surface.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/world_surface.hpp"

namespace wavetank {
namespace {

Scene tank_with_water(Vec4 water, float scale = 1) {
    Scene scene;
    scene.simulation.spacing = 0.02 * scale;
    scene.simulation.tolerance = 1e-3;
    scene.simulation.max_dt = 0.005 * std::sqrt(scale);
    scene.foam.amount = 1;
    BodyDef& tank = scene.bodies.emplace_back();
    tank.name = "tank";
    tank.container = true;
    tank.shape.size = scale * Vec4(0.4F, 0.4F, 0.2F);
    tank.position = 0.5F * tank.shape.size;
    FluidDef& fluid = scene.fluids.emplace_back();
    fluid.name = "water";
    fluid.shape.size = scale * water;
    fluid.position = 0.5F * fluid.shape.size;
    fluid.material.surface_tension = 0;
    return scene;
}

/// A block is thrown into a shallow pool.
Scene splash(float scale = 1) {
    Scene scene = tank_with_water({0.4F, 0.08F, 0.2F}, scale);
    FluidDef drop = scene.fluids[0];
    drop.name = "drop";
    drop.shape.size = scale * Vec4(0.12F, 0.12F, 0.12F);
    drop.position = scale * Vec4(0.2F, 0.18F, 0.1F);
    drop.velocity = {0, -2.5F * std::sqrt(scale), 0};
    scene.fluids.push_back(drop);
    return scene;
}

World after(const Scene& scene, double time, Backend backend = Backend::cpu) {
    World world(scene, backend);
    world.advance_to(time);
    return world;
}

Index flecks_in(const World& world) {
    return world.parts().foam.flecks().size();
}

Chunks foam_bytes(const World& world) {
    Chunks chunks = world.save().chunks;
    std::erase_if(chunks, [](const auto& chunk) { return !chunk.first.starts_with("foam."); });
    EXPECT_FALSE(chunks.empty());
    return chunks;
}

TEST(StillPool, HasNoFoamAndAClosedSurfaceOfItsVolume) {
    Scene scene = tank_with_water({0.4F, 0.2F, 0.2F});
    scene.foam.amount = 10;
    const World world = after(scene, 0.6);
    EXPECT_EQ(flecks_in(world), 0);
    const Mesh mesh = fluid_surface(world);
    EXPECT_TRUE(is_closed_manifold(mesh));
    const double share = signed_volume(mesh) / (0.4 * 0.2 * 0.2);
    RecordProperty("volume_share", std::to_string(share));
    EXPECT_NEAR(share, 1, 0.05);
}

TEST(Foam, OfASplashIsOfAllKindsAndStaysInTheTank) {
    World world(splash());
    std::set<FleckKind> kinds;
    while (world.clock() < 0.5) {
        world.step();
        for (const Fleck& fleck : world.parts().foam.flecks().to_host()) {
            if (fleck.life <= 0) continue;
            kinds.insert(fleck.kind);
            ASSERT_TRUE((Bounds{{}, {0.4F, 0.4F, 0.2F}}.contains(fleck.position)));
        }
    }
    EXPECT_GT(flecks_in(world), 100);
    EXPECT_EQ(kinds.size(), 3U);
}

TEST(Foam, NeverAffectsTheFluidAndKeepsToItsBudget) {
    Scene scene = splash();
    scene.foam.amount = 0;
    const World plain = after(scene, 0.1);
    scene.foam = {.amount = 20, .budget = 150};
    const World foaming = after(scene, 0.1);
    EXPECT_EQ(flecks_in(plain), 0);
    EXPECT_GT(flecks_in(foaming), 100);
    EXPECT_LE(flecks_in(foaming), 150);
    EXPECT_EQ(plain.state_hash(), foaming.state_hash());
}

TEST(Foam, FollowsTheAmountAndNotTheScale) {
    const double count = flecks_in(after(splash(), 0.1));
    Scene more = splash();
    more.foam.amount = 3;
    EXPECT_NEAR(flecks_in(after(more, 0.1)) / count, 3, 0.5);
    EXPECT_NEAR(flecks_in(after(splash(100), 1)) / count, 1, 0.25);
}

TEST(Foam, DoesNotFormOnHoney) {
    Scene scene = splash();
    for (FluidDef& fluid : scene.fluids) fluid.material = material_preset("honey");
    EXPECT_EQ(flecks_in(after(scene, 0.06)), 0);
}

TEST(Foam, RepeatsExactlyAcrossThreadCountsAndASavedState) {
    set_thread_count(1);
    World through = after(splash(), 0.06);
    const State state = through.save();
    ASSERT_GT(flecks_in(through), 0);
    through.advance_to(0.12);
    set_thread_count(3);
    World resumed(state);
    resumed.advance_to(0.12);
    set_thread_count(0);
    EXPECT_EQ(foam_bytes(through), foam_bytes(resumed));
}

TEST(CudaFoam, AgreesWithTheCpu) {
    if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    const State state = after(splash(), 0.04).save();
    std::vector<Vec4> means;
    for (const Backend backend : {Backend::cpu, Backend::cuda}) {
        World world(state, backend);
        for (int step = 0; step < 6; ++step) world.step();
        Buffer<Vec4> vertices(backend, flecks_in(world));
        world.parts().foam.write(vertices.data(), 0);
        Vec4 sum;
        for (const Vec4 vertex : vertices.to_host()) sum += with_w(vertex, 1);
        means.push_back(with_w(sum / sum.w, sum.w));
    }
    EXPECT_GT(means[0].w, 50);
    EXPECT_NEAR(means[1].w / means[0].w, 1, 0.03);
    EXPECT_LT(length(means[0] - means[1]), 0.002);
}

}  // namespace
}  // namespace wavetank
