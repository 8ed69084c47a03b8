// Water under a body that lies on a wall, against Archimedes.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "sim/compute/backend.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/geometry/surface_patches.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/world/world.hpp"

namespace wavetank {
namespace {

constexpr float weight_of_water = 1000 * 9.81F;
const Vec4 pool(0.24F, 0.14F, 0.2F);
const Vec4 block(0.12F, 0.08F, 0.12F);

std::string box(const std::string& section, Vec4 low, Vec4 size, const std::string& keys = "") {
    const Vec4 centre = low + 0.5F * size;
    return fmt::format("[[{}]]\nshape = 'box'\nsize = [{}, {}, {}]\nposition = [{}, {}, {}]\n{}\n", section, size.x,
                       size.y, size.z, centre.x, centre.y, centre.z, keys);
}

std::string dynamic(float density) {
    return fmt::format("motion = 'dynamic'\ndensity = {}\n", density);
}

/// The first body of `items` is the one that is watched.
World in_tank(const std::string& items, Backend backend = Backend::cpu) {
    const std::string tank = box("body", {}, pool + Vec4(0, 0.2F, 0), "container = true");
    return World(parse_scene("[simulation]\nspacing = 0.02\n" + items + tank), backend);
}

Vec4 mean_force(World world, double from = 0.4, double until = 0.7) {
    world.advance_to(from);
    Vec4 sum;
    float steps = 0;
    for (; world.time() < until; steps += 1) {
        world.step();
        sum += world.bodies()[0].force;
    }
    return sum / steps;
}

// The box is four particles high. Held clear of the floor, such a box gets 4 to 18 % too much, by the method.
TEST(Seepage, AHeavyBoxWeighsLessOnTheFloorAndInACorner) {
    const float lift = weight_of_water * block.x * block.y * block.z;
    for (const Vec4 corner : {Vec4(0.06F, 0, 0.04F), Vec4()}) {
        const Vec4 force = mean_force(in_tank(box("body", corner, block, dynamic(3000)) + box("fluid", {}, pool)));
        EXPECT_NEAR(force.y / lift, 1, 0.15) << corner.x;
        EXPECT_LT(std::hypot(force.x, force.z) / lift, 0.1) << corner.x;
    }
}

TEST(Seepage, ALightBoxLeavesTheFloor) {
    World world = in_tank(box("body", {0.06F, 0, 0.04F}, block, dynamic(300)) + box("fluid", {}, pool));
    world.advance_to(0.8);
    EXPECT_GT(world.bodies()[0].state.centre.y, 0.11F);
    EXPECT_EQ(world.stats().leaked_particles, 0);
}

TEST(Seepage, WaterInAVesselOnADryFloorGivesNoLift) {
    const Vec4 corner(0.06F, 0, 0.04F);
    const Vec4 water(0.12F, 0.06F, 0.12F);
    // Nothing seeps under a fixed body. The floor, which the water feels through the thin bottom, bears a part of it.
    const auto load = [&](const std::string& keys) {
        return mean_force(in_tank(box("body", corner, {0.12F, 0.12F, 0.12F}, keys + "container = true") +
                                  box("fluid", corner, water)))
            .y;
    };
    EXPECT_NEAR(load(dynamic(3000)), load(""), 0.02 * weight_of_water * water.x * water.y * water.z);
}

// Under a dam the pressure falls evenly from the wet side to the dry one.
TEST(Seepage, ADamGetsHalfTheLift) {
    const Vec4 dam(0.1F, 0.16F, pool.z);
    const Vec4 water(0.1F, 0.1F, pool.z);
    const Vec4 force = mean_force(in_tank(box("body", {water.x, 0, 0}, dam, dynamic(8000)) + box("fluid", {}, water)));
    EXPECT_NEAR(force.y / (weight_of_water * water.y * dam.x * dam.z), 0.5, 0.1);
}

TEST(CudaSeepage, AgreesWithTheCpu) {
    if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    const std::string items = box("body", {0.06F, 0, 0.04F}, block, dynamic(3000)) + box("fluid", {}, pool);
    const Vec4 on_cpu = mean_force(in_tank(items), 0.02, 0.04);
    EXPECT_NEAR(mean_force(in_tank(items, Backend::cuda), 0.02, 0.04).y, on_cpu.y, 0.5);
}

TEST(SurfacePatches, KeepTheAreaAndTheVolume) {
    ShapeDef def;
    def.kind = ShapeKind::box;
    def.size = {0.13F, 0.05F, 0.31F};
    const std::vector<SurfacePatch> patches = surface_patches(build_shape(def, 0.02, "")->mesh, 0.02F);
    Vec4 closure;
    float area = 0;
    float volume = 0;
    for (const SurfacePatch& patch : patches) {
        closure += patch.area;
        area += length(patch.area);
        volume += dot(patch.centre, patch.area) / 3;
        EXPECT_LT(length(patch.area), 2 * square(0.02F));
    }
    EXPECT_LT(length(closure), 1e-6F);
    EXPECT_NEAR(area, 2 * (0.13F * 0.05F + 0.05F * 0.31F + 0.31F * 0.13F), 1e-5);
    EXPECT_NEAR(volume, 0.13F * 0.05F * 0.31F, 1e-7);
}

}  // namespace
}  // namespace wavetank
