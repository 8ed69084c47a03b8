// Probes against closed forms and sums worked out here.
#include "sim/world/instruments.hpp"

#include <gtest/gtest.h>

#include "sim/geometry/part_below.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/io/scene_file.hpp"

namespace wavetank {
namespace {

const std::string pool = R"(
simulation = {spacing = 0.05, boundary = "mirrored", jitter = 0}
fluid = [{size = [0.6, 0.3, 0.3], position = [0.3, 0.15, 0.15]}]
[[body]]
size = [0.6, 0.6, 0.3]
position = [0.3, 0.3, 0.15]
container = true
)";

TEST(Instruments, AnAverageIsTheMeanOfTheStepsAndLeavesTheRunAlone) {
    const std::string probe = "[[probe]]\nkind = \"pressure\"\nposition = [0.3, 0.1, 0.15]\n";
    World plain(parse_scene(pool + probe)), averaging(parse_scene(pool + probe + "average = 0.013\n"));
    std::vector<std::pair<double, double>> ends_and_readings{{0, 0}};
    for (int i = 0; i < 12; ++i) {
        plain.step();
        averaging.step();
        ends_and_readings.emplace_back(plain.clock(), plain.read_probes().at(0));
    }
    const double start = plain.clock() - 0.013;
    double integral = 0;
    for (std::size_t i = 1; i < ends_and_readings.size(); ++i) {
        const auto [end, reading] = ends_and_readings[i];
        integral += reading * std::max(end - std::max(ends_and_readings[i - 1].first, start), 0.0);
    }
    EXPECT_GT(integral, 0);
    EXPECT_NEAR(averaging.read_probes().at(0), integral / 0.013, 1e-6);
    EXPECT_EQ(averaging.state_hash(), plain.state_hash());

    World resumed(averaging.save());
    resumed.step();
    averaging.step();
    EXPECT_EQ(resumed.read_probes(), averaging.read_probes());
}

TEST(Instruments, FlowAndVolumeOfAMovingBlock) {
    const World world(parse_scene(R"(
        simulation = {spacing = 0.05, jitter = 0}
        fluid = [{size = [0.6, 0.3, 0.2], velocity = [2, 0.5, 0]}]
        probe = [{kind = "flow", position = [0.013, 0, 0], size = [0, 1, 1]},
                 {kind = "flow", position = [0.1, 0.02, 0], size = [0.23, 0, 1]},
                 {kind = "volume", position = [0.3, 0, 0], size = [0.26, 1, 1]},
                 {kind = "density"},
                 {kind = "ruler", position = [1, 0, 0], to = [4, 4, 0]}])"));
    const std::vector<double> values = world.read_probes();
    EXPECT_NEAR(values.at(0), 2 * 0.3 * 0.2, 1e-5);
    EXPECT_NEAR(values.at(1), 0.5 * 0.23 * 0.2, 1e-5);
    EXPECT_NEAR(values.at(2), 0.13 * 0.3 * 0.2, 1e-6);
    EXPECT_NEAR(values.at(3), 1000, 5);
    EXPECT_EQ(values.at(4), 5);
}

TEST(Instruments, ARowReadsWhatSingleProbesDo) {
    World world(parse_scene(pool + R"(
        [[probe]]
        name = "row"
        kind = "velocity"
        position = [0.1, 0.1, 0.15]
        to = [0.5, 0.2, 0.15]
        points = 3
        [[probe]]
        kind = "velocity"
        position = [0.3, 0.15, 0.15])"));
    world.step();
    const std::vector<double> values = world.read_probes();
    ASSERT_EQ(values.size(), 12U);
    EXPECT_EQ(world.probe_columns().at(4), "row.2.y");
    EXPECT_NE(values[4], 0);
    EXPECT_NEAR(values[4], values[10], 1e-6);
}

TEST(Instruments, ThePartOfASphereBelowAPlaneIsACap) {
    const auto sphere = build_shape({.kind = ShapeKind::sphere, .radius = 1}, 0.02, "");
    const Vec4 normal = normalized(Vec4(1, 2, -2));
    for (const double depth : {0.5, 1.0, 1.7, 2.0}) {
        const Part cap = part_below(sphere->mesh, normal, depth == 2 ? 500 : static_cast<float>(depth - 1));
        EXPECT_NEAR(cap.volume, pi * depth * depth * (3 - depth) / 3, 0.01) << depth;
        EXPECT_NEAR(dot(cap.centre, normal), -0.75 * (2 - depth) * (2 - depth) / (3 - depth), 0.005) << depth;
    }
    EXPECT_EQ(part_below(sphere->mesh, normal, -2).volume, 0);
}

TEST(Instruments, ABlockDisplacesWhatLiesBelowTheLevel) {
    const World world(parse_scene(pool + "[[body]]\nsize = [0.2, 0.4, 0.1]\nposition = [0.3, 0.4, 0.15]\n", "scene",
                                  {parse_assignment("fluid.fluid1.density=800")}));
    const Immersion immersion = immersion_of(world, world.bodies().at(1));
    EXPECT_NEAR(immersion.share, 0.25, 0.02);
    EXPECT_NEAR(immersion.displaced_mass, 800 * 0.2 * 0.1 * 0.1, 0.13);
    EXPECT_NEAR(immersion.centre.y, 0.25, 0.005);
}

}  // namespace
}  // namespace wavetank
