// A user's program, written against docs/library.md of release 0.1.0: it includes only the headers listed there, and
// makes each call that they are listed for. It must go on building and passing as it stands.
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "sim/compute/backend.hpp"
#include "sim/core/error.hpp"
#include "sim/io/exporter.hpp"
#include "sim/io/recording.hpp"
#include "sim/io/replayer.hpp"
#include "sim/io/run_log.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/state_file.hpp"
#include "sim/scene/command.hpp"
#include "sim/scene/scene.hpp"
#include "sim/world/world.hpp"

using namespace wavetank;

namespace {

void require(bool holds, const char* claim) {
    if (!holds) throw std::logic_error(claim);
}

int lines_in(const std::string& path) {
    std::ifstream file(path);
    int count = 0;
    for (std::string line; std::getline(file, line);) ++count;
    return count;
}

Scene pool_from_structs() {
    Scene scene;
    scene.title = "Pool";
    scene.simulation.spacing = 0.04;
    scene.simulation.solver = SolverKind::iisph;
    scene.simulation.boundary = BoundaryKind::consistent;
    scene.simulation.gravity = Vec4(0, -9.81F, 0);
    scene.simulation.xsph = 0.05;
    scene.simulation.warm_start = 0.9;
    scene.simulation.friction = 0.1;
    scene.camera.yaw = 10;
    scene.render.view = FluidView::particles;

    FluidDef& water = scene.fluids.emplace_back();
    water.name = "water";
    water.shape.size = {0.32F, 0.16F, 0.24F};
    water.position = {0, 0.08F, 0};
    water.material = material_preset("water");

    BodyDef tank;
    tank.name = "tank";
    tank.shape.size = {0.32F, 0.48F, 0.24F};
    tank.position = {0, 0.24F, 0};
    tank.container = true;
    tank.friction = 0.2;
    tank.no_slip = false;
    const bool sticks = tank.no_slip;
    require(!sticks, "no_slip is a flag");

    BodyDef ball;
    ball.name = "ball";
    ball.shape.kind = ShapeKind::sphere;
    ball.shape.radius = 0.06;
    ball.position = {0, 0.3F, 0};
    ball.motion = Motion::dynamic;
    ball.density = 500;
    scene.bodies = {tank, ball};
    scene.probes.push_back({"level", ProbeKind::height, {0.1F, 0, 0}, ""});
    scene.events.push_back({0.05, "simulation.friction", 0.0});
    return scene;
}

void use_scenes(const Scene& scene, const std::string& folder) {
    require(parse_scene(format_scene(scene)) == scene, "a scene reads back");
    save_scene(scene, folder + "/pool.toml");
    const Scene loaded = load_scene(folder + "/pool.toml", {SetParameter{"body.ball.density", 800.0}});
    require(loaded.bodies[1].density == 800, "a scene loads with a change");
    require(!load_scene("dam-break").fluids.empty(), "a built-in scene loads");
    try {
        parse_scene("simulation.spasing = 1");
        require(false, "a wrong key is refused");
    } catch (const InputError& error) {
        require(std::string(error.what()).find("spacing") != std::string::npos, "the error has a remedy");
    }
}

void use_commands(World& world) {
    const Scene before = world.scene();
    const Command commands[] = {SetParameter{"body.ball.density", 900.0}, SetParameter{"body.tank.no_slip", true},
                                AddItem{"heater", {{"power", 50.0}}}, RemoveItem{"probe.level"}};
    for (const Command& command : commands) {
        const std::vector<Command> undo = inverse_of(world.scene(), command);
        world.apply(command);
        require(world.scene() != before, "a command changes the scene");
        for (const Command& back : undo) world.apply(back);
        require(world.scene() == before, "its inverse takes it back");
    }
}

void use_outputs(World& world, const std::string& folder) {
    RunLog log(folder, world);
    Exporter exporter(folder, parse_export_formats("csv,vtk"), 20);
    while (world.clock() < 0.11) {
        world.step();
        log.add_step(world);
        while (exporter.next_time() <= world.clock()) {
            world.show_at(exporter.next_time());
            exporter.add(world);
        }
    }
    log.flush();
    exporter.finish();
    require(exporter.frames() == 3, "a frame is written every 0.05 s");
    require(lines_in(folder + "/stats.csv") == world.steps() + 1, "a row is logged per step");
    require(lines_in(folder + "/particles_00002.csv") == world.particle_count() + 1, "each particle is exported");
}

void use_readings(World& world) {
    world.advance_to(0.12);
    const StepStats& stats = world.stats();
    require(stats.fluid_particles == 8 * 4 * 6 && stats.leaked_particles == 0, "the water is all there");
    require(stats.dt > 0 && stats.iterations > 0 && stats.density_error < 0.01, "the step is reported");
    require(stats.kinetic_energy < stats.potential_energy, "the water is calm");
    for (const DrawParticle& particle : world.particles()) {
        require(particle.is_fluid() && particle.y > 0 && particle.position().y < 0.2F, "the water is in the tank");
    }
    const BodyView ball = world.bodies()[1];
    require(std::abs(ball.state.pose.position.y - (0.3 - 9.81 * 0.12 * 0.12 / 2)) < 0.01, "the ball falls freely");
    require(ball.state.velocity.y < -1, "and has a speed");
    require(world.probe_columns().at(0) == "level" && std::abs(world.read_probes().at(0) - 0.16) < 0.02,
            "the probe reads the depth");
}

void use_saved_files(World& world, Backend backend, const std::string& folder) {
    save_state(world.save(), folder + "/pool.state");
    Recording recording{.start = load_state(folder + "/pool.state")};
    World played(recording.start, backend);
    require(played.state_hash() == world.state_hash(), "a state resumes");
    played.advance_to(0.13);
    played.apply(SetParameter{"body.ball.density", 3000.0});
    played.advance_to(0.15);
    recording.note_camera({played.time(), {0, 1, 2}, {}, 35});
    recording.end_at(played);
    save_recording(recording, folder + "/pool.replay");

    Replayer replayer(load_recording(folder + "/pool.replay"));
    World again = replayer.start(backend);
    replayer.advance_to(again, replayer.recording().end_time);
    require(replayer.finished(again) && replayer.matches_end(again), "a recording replays exactly");
}

}  // namespace

int main() {
    const std::string folder = std::filesystem::temp_directory_path() / ("pool-" + std::to_string(getpid()));
    std::filesystem::create_directories(folder);
    int status = 1;
    try {
        set_thread_count(1);
        const Backend backend = choose_backend("cpu").backend;
        const Scene scene = pool_from_structs();
        use_scenes(scene, folder);
        World world(scene, backend);
        use_commands(world);
        use_outputs(world, folder);
        use_readings(world);
        use_saved_files(world, backend, folder);
        status = 0;
    } catch (const DivergedError& error) {
        std::printf("The run diverged: %s\n", error.what());
    } catch (const std::exception& error) {
        std::printf("This does not hold: %s\n", error.what());
    }
    std::filesystem::remove_all(folder);
    return status;
}
