// A performance: where it started, every command, and the camera.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/io/container.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

struct CameraSample {
    double time = 0;  ///< simulated
    Vec4 position;
    Vec4 target;
    float fov = 35;

    bool operator==(const CameraSample&) const = default;
};

struct Recording {
    /// Without chunks, the run starts from the scene, and can be replayed at another spacing.
    State start;
    std::vector<AppliedCommand> commands;
    std::vector<CameraSample> camera;
    std::int64_t end_step = 0;
    double end_time = 0;
    std::uint64_t end_hash = 0;

    /// Call it every frame. It keeps what is needed, and after a rewind forgets what came later.
    void note_camera(const CameraSample& sample);
    /// Takes the commands and the end from a world that was made from `start`.
    void end_at(const World& world) {
        commands = world.history();
        end_step = world.steps();
        end_time = world.clock();
        end_hash = world.state_hash();
    }
    /// Nothing if no camera was noted.
    std::optional<CameraSample> camera_at(double time) const;
};

/// Atomic, and complete with the files that the scene and the commands use.
void save_recording(const Recording& recording, const std::string& path);
/// Throws InputError, naming the file, if it is truncated, damaged or not a recording.
Recording load_recording(const std::string& path);

ContainerParts parts_of_recording(const Recording& recording);
Recording recording_from_parts(const ContainerParts& parts, const std::string& name);

}  // namespace wavetank
