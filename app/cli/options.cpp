#include "app/cli/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <filesystem>

#include "sim/compute/backend.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/state_file.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

bool sets(const Options& options, std::string_view path) {
    return std::ranges::any_of(options.sets,
                               [&](const std::string& text) { return parse_assignment(text).path == path; });
}

bool frames_camera(const Options& options) {
    return sets(options, "camera.yaw") || sets(options, "camera.pitch") || sets(options, "camera.zoom");
}

/// A state's particles exist already, so only what can change while running can change now.
void change_running(World& world, const std::vector<SetParameter>& changes, const std::string& file) {
    Scene wanted = world.scene();
    std::vector<SetParameter> waiting;
    for (const SetParameter& change : changes) {
        const Parameter parameter = find_parameter(wanted, change.path);
        const Value before = parameter.get();
        set_parameter(wanted, change);
        if (parameter.get() == before) continue;
        if (parameter.restarts) {
            throw InputError(
                fmt::format("{} describes the start of a run, and {} starts from a saved state; leave it "
                            "out, or run the scene from its start",
                            change.path, file));
        }
        waiting.push_back(change);
    }
    check_scene(wanted);
    // One change may be valid only after another, as a solver is after the method that forbids it.
    std::vector<SetParameter> refused;
    for (const SetParameter& change : waiting) {
        try {
            world.apply(change);
        } catch (const InputError&) {
            refused.push_back(change);
        }
    }
    for (const SetParameter& change : refused) world.apply(change);
}

World world_from(const State& state, const std::string& file, Backend backend) {
    try {
        return World(state, backend);
    } catch (const InputError& error) {
        throw InputError(file + ": " + error.what());
    }
}

Launch resumed(const Options& options, Backend backend) {
    std::error_code ignored;
    const bool names_a_folder = std::filesystem::is_directory(options.resume, ignored);
    const std::string file = names_a_folder ? options.resume + "/final.state" : options.resume;
    const State state = load_state(file);
    Launch launch{world_from(state, file, backend)};
    launch.watchdog.restore(state);
    launch.resumed = {file, StepMark::of(state, launch.world)};
    change_running(launch.world, changes_of(options), file);
    if (!options.replay.empty()) launch.replay.emplace(load_recording(options.replay)).resume(launch.world);
    return launch;
}

Launch replayed(const Options& options, Backend backend) {
    Recording recording = load_recording(options.replay);
    if (recording.start.chunks.empty()) {
        for (const SetParameter& change : changes_of(options)) set_parameter(recording.start.scene, change);
        check_scene(recording.start.scene);
    }
    World world = recording.start.chunks.empty() ? World(recording.start.scene, backend)
                                                 : world_from(recording.start, options.replay, backend);
    if (!recording.start.chunks.empty()) change_running(world, changes_of(options), options.replay);
    return {std::move(world), Replayer(std::move(recording))};
}

Launch launch_on(Backend backend, const Options& options, std::vector<std::string>& notes) {
    if (options.resume.empty() && options.replay.empty()) return {World(scene_of(options, notes), backend)};
    if (!options.scene.empty()) {
        notes.push_back(fmt::format("{} holds its own scene, so {} is not read",
                                    options.resume.empty() ? options.replay : options.resume, options.scene));
    }
    return options.resume.empty() ? replayed(options, backend) : resumed(options, backend);
}

}  // namespace

Backend start_backend(const Options& options, std::vector<std::string>& notes) {
    set_thread_count(options.threads);
    if (options.vector_width > 0) limit_vector_width(options.vector_width);
    const BackendChoice choice = choose_backend(options.backend);
    notes.push_back(choice.message);
    return choice.backend;
}

bool places_camera(const Options& options) {
    return frames_camera(options) || sets(options, "camera.position");
}

std::vector<SetParameter> changes_of(const Options& options) {
    std::vector<SetParameter> changes;
    if (!options.paper.empty()) changes.push_back({"simulation.paper", options.paper});
    if (!options.solver.empty()) changes.push_back({"simulation.solver", options.solver});
    if (!options.boundary.empty()) changes.push_back({"simulation.boundary", options.boundary});
    if (options.planar) changes.push_back({"simulation.dimensions", 2.0});
    if (options.spacing) changes.push_back({"simulation.spacing", *options.spacing});
    if (places_camera(options)) changes.push_back({"camera.keyframes", Rows()});
    if (frames_camera(options)) changes.push_back({"camera.position", Value()});
    for (const std::string& text : options.sets) changes.push_back(parse_assignment(text));
    return changes;
}

Scene scene_of(const Options& options, std::vector<std::string>& notes) {
    return load_scene(options.scene.empty() ? default_scene_name : options.scene, changes_of(options), &notes);
}

Launch make_world(const Options& options) {
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::string> notes;
    Launch launch = launch_on(start_backend(options, notes), options, notes);
    for (std::string& note : launch.world.take_notes()) notes.push_back(std::move(note));
    if (!launch.resumed) std::ranges::move(setup_notes(launch.world), std::back_inserter(notes));
    launch.notes = std::move(notes);
    launch.setup_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return launch;
}

std::string choice_of(const Scene& scene, std::string_view path) {
    return std::get<std::string>(get_parameter(scene, path));
}

}  // namespace wavetank
