#include <gmock/gmock.h>

#include <filesystem>
#include <thread>

#include "sim/compute/backend.hpp"
#include "sim/io/state_file.hpp"
#include "sim/system/files.hpp"
#include "sim/world/format1.hpp"
#include "sim/world/format1_records.hpp"
#include "tests/source_folder.hpp"
#include "tests/world/scenes.hpp"

namespace wavetank {
namespace {

const std::string tap = "[[emitter]]\nname = 'tap'\nposition = [0.3, 0.3, 0.06]\nradius = 0.03\nspeed = 1\n";

void set(World& world, const std::string& assignment) {
    world.apply(parse_assignment(assignment));
}

TEST(World, HashIsTheSameWithOneTwoAndFiveThreads) {
    for (const char* method : {"'density-map'", "'pressure'"}) {
        std::vector<std::uint64_t> hashes;
        for (const int threads : {1, 2, 5}) {
            set_thread_count(threads);
            Scene scene = small_dam(std::string("friction = 0.2\nboundary = ") + method, tap);
            scene.simulation.spacing = 0.0125;
            World world(scene);
            take_steps(world, 25);
            hashes.push_back(world.state_hash());
        }
        EXPECT_THAT(hashes, testing::Each(hashes.front())) << method;
    }
    set_thread_count(0);
}

TEST(World, ASavedStateGoesOnExactlyWithEverySolverAndMethod) {
    for (const char* settings :
         {"", "boundary = 'pressure'\nsolver = 'iisph'", "boundary = 'corrected'\nsolver = 'pcisph'",
          "boundary = 'mirrored'\nsolver = 'pbf'", "boundary = 'semi-analytical'\nsolver = 'projection'",
          "boundary = 'distance'\nrest_density_masses = true"}) {
        World world(small_dam(settings, tap));
        take_steps(world, 30);
        const State state = world.save();
        const std::uint64_t at_save = world.state_hash();
        take_steps(world, 30);
        const std::uint64_t through = world.state_hash();
        EXPECT_NE(at_save, through);

        World resumed(state);
        EXPECT_EQ(resumed.state_hash(), at_save) << settings;
        take_steps(resumed, 30);
        EXPECT_EQ(resumed.state_hash(), through) << settings;
        set(world, "simulation.gravity=[1,-9,0]");
        world.restore(state);
        EXPECT_TRUE(world.history().empty());
        take_steps(world, 30);
        EXPECT_EQ(world.state_hash(), through) << settings;
    }
}

/// The step's length comes from sums over the particles, which a resumed world would take in another order.
TEST(World, ResumesExactlyFromEveryStep) {
    World world(small_dam("max_dt = 0.02"));
    for (int k = 0; k < 40; ++k) {
        World resumed(world.save());
        world.step();
        resumed.step();
        ASSERT_EQ(resumed.state_hash(), world.state_hash()) << k;
    }
}

TEST(World, ResumesExactlyWithCollidingBodiesAnEmitterAndMelting) {
    World world(small_dam("heat_speedup = 100000", tap + R"(
        [[body]]
        shape = "sphere"
        radius = 0.03
        position = [0.16, 0.22, 0.06]
        motion = "dynamic"
        [[solid]]
        shape = "box"
        size = [0.1, 0.1, 0.08]
        position = [0.3, 0.05, 0.06]
        material = "ice"
    )"));
    world.advance_to(0.3);
    World resumed(world.save());
    const Index solid = world.stats().solid_particles;
    world.advance_to(0.6);
    resumed.advance_to(0.6);
    EXPECT_LT(world.stats().solid_particles, solid);
    EXPECT_EQ(resumed.state_hash(), world.state_hash());
}

// The file is never made again: every later version must open it whole.
TEST(World, AStateOfFormatOneOpensWholeAndGoesOn) {
    const State state = load_state(source_folder() + "/tests/io/golden/version1.state");
    World world(state);
    EXPECT_NEAR(world.time(), 0.7, 1e-9);
    EXPECT_EQ(world.stats().fluid_particles, 204);
    EXPECT_EQ(world.stats().solid_particles, 8);
    const Chunks again = world.save().chunks;
    const Chunks migrated = migrate_format1_records(migrate_format1(state.chunks).value()).value();
    for (const auto& [name, bytes] : migrated) EXPECT_TRUE(again.contains(name) && again.at(name) == bytes) << name;
    world.advance_to(1.1);
    EXPECT_GT(world.stats().fluid_particles, 204);
    EXPECT_EQ(world.stats().leaked_particles, 0);
}

TEST(World, FramesFallOnExactTimesAndDoNotChangeTheRun) {
    const Scene scene = parse_scene("[[fluid]]\npoints = [[0, 0, 0]]\nvelocity = [1, 0, 0]\n[simulation]\njitter = 0");
    World filmed(scene);
    for (int frame = 1; frame <= 9; ++frame) {
        filmed.advance_to(frame / 30.0);
        EXPECT_EQ(filmed.time(), frame / 30.0);
        EXPECT_NEAR(filmed.particles()[0].x, frame / 30.0, 1e-5);
        EXPECT_NEAR(filmed.particles()[0].vy, -9.81 * frame / 30, 1e-4);
    }
    World plain(scene);
    plain.advance_to(0.3);
    EXPECT_EQ(plain.state_hash(), filmed.state_hash());
}

TEST(World, FluidIsBornOutsideSolidsAndOtherFluid) {
    const World world(
        small_dam("", "[[fluid]]\nshape = 'box'\nsize = [0.2, 0.1, 0.3]\nposition = [0.187, 0.05, 0.06]"));
    const std::vector<DrawParticle> particles = world.particles();
    const Pose box = world.bodies()[1].state.pose;
    EXPECT_GT(particles.size(), 480U);
    float nearest = 1;
    for (const DrawParticle& p : particles) {
        EXPECT_TRUE((Bounds{{}, {0.4F, 0.4F, 0.12F}}.contains(p.position())));
        EXPECT_GT(max3(abs(box.to_local(p.position())) - Vec4(0.04F, 0.03F, 0.03F)), 0);
        for (const DrawParticle& other : particles) {
            if (p.id != other.id) nearest = min(nearest, length(p.position() - other.position()));
        }
    }
    EXPECT_GT(nearest, 0.017F);
}

TEST(World, RestDensityMassesStartEveryParticleAtRestDensity) {
    const auto worst = [](const std::string& settings) {
        float error = 0;
        Scene scene = small_dam(settings);
        // Packed around the box, a particle may stand so far out that twice its mass is not enough.
        scene.bodies.pop_back();
        for (const DrawParticle& p : World(scene).particles()) error = max(error, std::abs(p.density / 1000 - 1));
        return error;
    };
    EXPECT_GT(worst(""), 0.25F);
    EXPECT_LT(worst("rest_density_masses = true"), 0.08F);
}

TEST(World, TheTankCarriesTheWeightOfItsWaterAndProbesReadIt) {
    Scene scene =
        small_dam("",
                  "[[probe]]\nkind = 'force'\nbody = 'tank'\n[[probe]]\nkind = 'height'\nposition = [0.2, 0, 0.06]\n"
                  "[[probe]]\nkind = 'pressure'\nposition = [0.2, 0.04, 0.06]");
    scene.bodies.pop_back();
    scene.fluids[0].shape.size = {0.4F, 0.16F, 0.12F};
    scene.fluids[0].position = {0.2F, 0.08F, 0.06F};
    World world(scene);
    world.advance_to(0.3);
    std::vector<double> mean(5);
    for (int k = 0; k < 50; ++k) {
        world.step();
        for (std::size_t column = 0; column < 5; ++column) mean[column] += world.read_probes()[column] / 50;
    }
    EXPECT_NEAR(mean[1], -9810 * 0.4 * 0.16 * 0.12, 1);
    EXPECT_NEAR(mean[3], 0.16, 0.005);
    EXPECT_NEAR(mean[4], 9810 * 0.12, 100);
}

TEST(World, EventsAndBackgroundSwitchesTakeEffectBetweenSteps) {
    World world(small_dam("", "[[event]]\nat = 0.05\nset = 'simulation.solver'\nvalue = 'iisph'"));
    world.advance_to(0.04);
    EXPECT_EQ(world.scene().simulation.solver, SolverKind::dfsph);
    world.apply_when_ready(parse_assignment("simulation.boundary=pressure"));
    EXPECT_TRUE(world.preparation());
    EXPECT_THROW(world.apply_when_ready(parse_assignment("simulation.solver=pbf")), InputError);
    while (world.preparation()) world.step();
    world.advance_to(world.clock() + 0.05);
    EXPECT_EQ(world.scene().simulation.solver, SolverKind::iisph);
    EXPECT_EQ(world.scene().simulation.boundary, BoundaryKind::pressure);

    ASSERT_EQ(world.history().size(), 1U);
    World replayed(small_dam("", "[[event]]\nat = 0.05\nset = 'simulation.solver'\nvalue = 'iisph'"));
    take_steps(replayed, static_cast<int>(world.history()[0].step));
    replayed.apply(world.history()[0].command);
    take_steps(replayed, static_cast<int>(world.steps() - replayed.steps()));
    EXPECT_EQ(replayed.state_hash(), world.state_hash());
}

TEST(World, ARefusedCommandChangesNothing) {
    World world(small_dam());
    take_steps(world, 5);
    const std::uint64_t hash = world.state_hash();
    EXPECT_THROW(world.apply(AddItem{"fluid", {{"shape", std::string("mesh")}, {"file", std::string("missing.obj")}}}),
                 InputError);
    EXPECT_THROW(set(world, "simulation.tolerance=-1"), InputError);
    EXPECT_EQ(world.scene(), small_dam());
    EXPECT_EQ(world.state_hash(), hash);
}

TEST(World, ADivergingSolveIsRetriedOrStopsWithFiniteParticles) {
    World world(small_dam("iteration = 'jacobi'\nrelaxation = 2\nwarm_start = 1"));
    try {
        take_steps(world, 60);
    } catch (const DivergedError& error) {
        EXPECT_THAT(error.what(), testing::HasSubstr("relaxation"));
    }
    for (const DrawParticle& p : world.particles()) ASSERT_TRUE(is_finite(p.position()) && is_finite(p.velocity()));
    EXPECT_EQ(world.stats().leaked_particles, 0);
}

TEST(World, WaterDoesNotPileUpInASoftBoxOnTheFloor) {
    Scene scene = load_scene("elastic-box", {{"simulation.paper", std::string("none")}});
    scene.simulation.spacing = 0.025;
    World world(scene);
    world.advance_to(0.7);
    EXPECT_LT(world.stats().density_error, 0.02);
}

TEST(World, WithoutTheGuardALeakIsCounted) {
    const std::string shot = "[[fluid]]\npoints = [[0.3, 0.3, 0.06]]\nvelocity = [30, 0, 0]";
    for (const bool guard : {true, false}) {
        World world(small_dam(
            std::string("boundary = 'consistent'\nfixed_dt = 0.005\nguard = ") + (guard ? "true" : "false"), shot));
        take_steps(world, 3);
        EXPECT_EQ(world.stats().leaked_particles, guard ? 0 : 1);
        EXPECT_EQ(world.stats().bounds.high[0] > 0.4F, !guard);
    }
}

TEST(World, AirDragGivesALoneDropItsTerminalSpeed) {
    World world(parse_scene("[simulation]\nspacing = 0.0032\nair_drag = 1\ncfl = 5\n[[fluid]]\npoints = [[0, 0, 0]]"));
    world.advance_to(4);
    // Raindrops 4 mm across fall at 8.8 m/s (Gunn and Kinzer 1949).
    EXPECT_NEAR(-world.particles()[0].vy, 8.8, 1.5);
}

TEST(Emitters, PourAtTheirRateAndRespectStopsBudgetsAndDrains) {
    World world(parse_scene("[simulation]\nmax_particles = 330\n" + tap +
                            "[[drain]]\nname = 'sink'\nsize = [9, 9, 9]\nenabled = false"));
    world.advance_to(0.4);
    EXPECT_NEAR(world.particle_count() * 8e-6, M_PI * 0.03 * 0.03 * 0.4, 1e-4);
    set(world, "emitter.tap.enabled=false");
    const Index poured = world.particle_count();
    world.advance_to(0.5);
    EXPECT_EQ(world.particle_count(), poured);
    set(world, "emitter.tap.enabled=true");
    world.advance_to(0.6);
    EXPECT_NEAR(world.particle_count() - poured, 35, 7);
    set(world, "emitter.tap.speed=3");
    world.advance_to(0.9);
    EXPECT_EQ(world.particle_count(), 330);
    set(world, "emitter.tap.enabled=false");
    set(world, "drain.sink.enabled=true");
    take_steps(world, 2);
    EXPECT_LT(world.particle_count(), 200);
}

TEST(Emitters, StayCalmUnderWaterAndAgainstAWall) {
    World world(
        small_dam("",
                  "[[emitter]]\nposition = [0.06, 0.06, 0.06]\ndirection = [1, 0, 0]\nradius = 0.03\nspeed = 1\n"
                  "[[emitter]]\nposition = [0.3, 0.005, 0.06]\nradius = 0.03\nspeed = 1\n"));
    const Index before = world.particle_count();
    while (world.clock() < 0.3) {
        world.step();
        ASSERT_LT(world.stats().max_speed, 4);
    }
    EXPECT_GT(world.particle_count(), before + 20);
    EXPECT_EQ(world.stats().leaked_particles, 0);
}

TEST(World, WaterWetsAnAdhesiveWall) {
    const auto height = [](const std::string& adhesion) {
        World world(
            parse_scene("[simulation]\nspacing = 0.001\ngravity = [0, 0, 0]\n[[fluid]]\nshape = 'box'\nsize = [0.007, "
                        "0.007, 0.007]\n"
                        "position = [0, 0.0035, 0]\n[[body]]\nshape = 'box'\nsize = [0.03, 0.004, 0.03]\nposition = "
                        "[0, -0.002, 0]\nadhesion = " +
                        adhesion));
        // The drop swings about its shape.
        float mean = 0;
        for (int k = 0; k < 10; ++k) {
            world.advance_to(0.15 + 0.015 * k);
            mean += world.stats().bounds.high[1] / 10;
        }
        return mean;
    };
    EXPECT_GT(height("0"), 0.007F);
    // As a hemisphere, its top particle would be 5 mm high.
    EXPECT_NEAR(height("0.3"), 0.005F, 0.001F);
    EXPECT_LT(height("0.8"), 0.0037F);
}

TEST(Architecture, NoSolverNamesABoundaryMethod) {
    for (const auto& entry : std::filesystem::directory_iterator(source_folder() + "/sim/fluid/pressure")) {
        const std::string text = read_file(entry.path());
        for (const char* word :
             {"BoundaryKind", "simulation.boundary", "boundary/maps", "boundary/samples", "boundary/triangles"}) {
            EXPECT_EQ(text.find(word), std::string::npos) << entry.path() << " has " << word;
        }
    }
}

TEST(Gallery, EverySceneTakesSteps) {
    for (const std::string& name : builtin_scene_names()) {
        Scene scene = load_scene(name);
        scene.simulation.spacing = std::max(scene.simulation.spacing, scene.lesson.max_spacing);
        World world(scene);
        take_steps(world, 3);
        EXPECT_TRUE(std::isfinite(world.stats().kinetic_energy)) << name;
        EXPECT_TRUE(scene.lesson.leaks || world.stats().leaked_particles == 0) << name;
    }
}

}  // namespace
}  // namespace wavetank
