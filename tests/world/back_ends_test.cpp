// The CUDA back end against the CPU's.
#include <gtest/gtest.h>

#include <map>

#include "sim/compute/backend.hpp"
#include "tests/world/scenes.hpp"

namespace wavetank {
namespace {

class CudaWorld : public testing::Test {
protected:
    void SetUp() override {
        if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    }
};

/// In spacings.
float largest_gap(const World& a, const World& b) {
    std::map<std::uint32_t, Vec4> positions;
    for (const DrawParticle& p : a.particles()) positions[p.id] = p.position();
    float gap = a.particle_count() == b.particle_count() ? 0 : INFINITY;
    for (const DrawParticle& p : b.particles()) gap = max(length(p.position() - positions[p.id]) / a.spacing(), gap);
    return gap;
}

void expect_agreement(const std::string& settings, const std::string& items = "") {
    const Scene scene = small_dam(settings, items);
    World cpu(scene, Backend::cpu);
    World cuda(scene, Backend::cuda);
    take_steps(cpu, 10);
    take_steps(cuda, 10);
    EXPECT_LT(largest_gap(cpu, cuda), 1e-3F) << settings;
    EXPECT_LT(length(cpu.bodies()[1].state.centre - cuda.bodies()[1].state.centre), 2e-5F) << settings;
    const std::vector<double> readings = cuda.read_probes();
    for (std::size_t k = 0; k < readings.size(); ++k)
        EXPECT_NEAR(readings[k], cpu.read_probes()[k], 0.01 * std::abs(readings[k])) << k;
}

TEST_F(CudaWorld, EveryMethodAgrees) {
    for (const char* method : {"distance", "mirrored", "consistent", "pressure", "corrected", "density-map",
                               "volume-map", "semi-analytical"}) {
        expect_agreement(std::string("friction = 0.3\nboundary = '") + method + "'");
    }
    expect_agreement("boundary = 'semi-analytical'\ntriangle_rule = 'paper'");
}

TEST_F(CudaWorld, EveryPaperAndBaselineAgrees) {
    for (const char* settings : {"solver = 'wcsph'", "boundary = 'penalty'", "boundary = 'direct-forcing'",
                                 "boundary = 'semi-analytical'\ntriangle_rule = 'unclustered'"})
        expect_agreement(settings);
    // Carrying the water to the walls takes many solves, so both start from where the CPU's left it.
    for (const char* paper :
         {"'koschier'", "'chang'", "'chang'\nsolver = 'projection'", "'shao'", "'karrer'", "'band'"}) {
        World cpu(small_dam(std::string("paper = ") + paper), Backend::cpu);
        World cuda(cpu.save(), Backend::cuda);
        take_steps(cpu, 5);
        take_steps(cuda, 5);
        EXPECT_LT(largest_gap(cpu, cuda), 1e-3F) << paper;
    }
}

TEST_F(CudaWorld, ThePlaneAndPeriodicSidesAgree) {
    for (const char* method : {"mirrored", "pressure", "density-map", "volume-map", "semi-analytical"})
        expect_agreement(std::string("dimensions = 2\nboundary = '") + method + "'");
    expect_agreement("periodic = [0, 0, 0.12]\ngravity = [0, -9, 3]");
}

TEST_F(CudaWorld, TheFlumeAgrees) {
    for (const char* settings : {"", "dimensions = 2"}) {
        expect_agreement(settings, R"([[wavemaker]]
            position = [0.02, 0, 0]
            [[absorber]]
            position = [0.2, 0.2, 0.06]
            size = [0.2, 0.4, 0.12]
            [[dye]]
            position = [0.1, 0.1, 0.06])");
        expect_agreement(settings, R"([[emitter]]
            position = [0.063, 0.043, 0.06]
            direction = [0, 1, 0]
            radius = 0.02
            [[drain]]
            position = [0.36, 0.2, 0.06]
            size = [0.08, 0.4, 0.12]
            level = 0.1)");
    }
}

TEST_F(CudaWorld, EverySolverAgrees) {
    for (const char* solver : {"'dfsph'\ntolerance = 2e-5", "'iisph'", "'iisph'\nsource = 'divergence-with-shift'",
                               "'pcisph'", "'pbf'", "'projection'"}) {
        expect_agreement(std::string("solver = ") + solver);
    }
}

TEST_F(CudaWorld, ForcesPlumbingAndProbesAgree) {
    expect_agreement("gravity = [0, -1, 0]\nair_drag = 5\nrest_density_masses = true", R"(
        [hand]
        stirs = true
        position = [0.08, 0.08, 0.06]
        velocity = [0.3, 0, 0]
        [[emitter]]
        position = [0.3, 0.1, 0.06]
        radius = 0.03
        material = "honey"
        viscosity = 0.05
        [[drain]]
        position = [0.02, 0.14, 0.02]
        size = [0.04, 0.04, 0.04]
        [[body]]
        shape = "torus"
        radius = 0.03
        position = [0.08, 0.03, 0.06]
        no_slip = true
        adhesion = 1
        [[probe]]
        kind = "height"
        position = [0.08, 0, 0.06]
        [[event]]
        at = 0.01
        set = "fluid.water.color"
        value = [1, 0, 0]
        [[event]]
        at = 0.02
        set = "body.box.position"
        value = [0.1, 0.15, 0.06]
    )");
}

TEST_F(CudaWorld, SuctionJointsContactsAndThickLiquidsAgree) {
    const std::string machine = R"(
        [[body]]
        name = "lid"
        size = [0.06, 0.04, 0.06]
        position = [0.06, 0.021, 0.06]
        motion = "dynamic"
        density = 20
        [[joint]]
        kind = "slider"
        body = "lid"
        axis = [0, 1, 0]
        motor = "velocity"
        target = -0.1
        max_force = 5
        [hand]
        holds = "box"
        target = [0.2, 0.2, 0.06]
    )";
    expect_agreement("friction = 1", machine);
    expect_agreement("", machine + "[[event]]\nat = 0\nset = 'fluid.water.viscosity'\nvalue = 0.05");
}

TEST_F(CudaWorld, AStateMovesBetweenBackEndsAndCudaRepeatsExactly) {
    World cpu(small_dam(), Backend::cpu);
    take_steps(cpu, 20);
    World first(cpu.save(), Backend::cuda);
    EXPECT_EQ(first.state_hash(), cpu.state_hash());
    take_steps(first, 3);
    World second(first.save(), Backend::cuda);
    take_steps(first, 5);
    take_steps(second, 5);
    take_steps(cpu, 8);
    EXPECT_EQ(first.state_hash(), second.state_hash());
    EXPECT_LT(largest_gap(cpu, first), 1e-3F);
}

TEST_F(CudaWorld, TheDefaultSceneAgreesOverTwoHundredSteps) {
    Scene scene = load_scene(default_scene_name);
    scene.simulation.spacing = std::max(scene.simulation.spacing, scene.lesson.max_spacing);
    World cpu(scene, Backend::cpu);
    World cuda(scene, Backend::cuda);
    take_steps(cpu, 10);
    take_steps(cuda, 10);
    const float gap = largest_gap(cpu, cuda);
    EXPECT_LT(gap, 1e-3F);

    take_steps(cpu, 190);
    cuda.advance_to(cpu.clock());
    const auto centre = [](const World& world) {
        Vec4 sum;
        for (const DrawParticle& p : world.particles()) sum += p.position();
        return sum / static_cast<float>(world.particle_count());
    };
    const auto energy = [](const World& world) {
        return world.stats().kinetic_energy + world.stats().potential_energy;
    };
    const float drift = length(centre(cpu) - centre(cuda)) / length(centre(cpu) - cpu.stats().bounds.low);
    EXPECT_LT(drift, 0.01F);
    EXPECT_NEAR(energy(cuda) / energy(cpu), 1, 0.01);
    std::printf("gap after 10 steps %.2g spacings; after 200, centre of mass %.2g, energy %.2g\n", gap, drift,
                energy(cuda) / energy(cpu) - 1);
}

}  // namespace
}  // namespace wavetank
