// An output folder, which is true to one run at every moment. docs/files.md says what that promises.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/system/platform.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// What stats.csv says of a step. A state carries that of its last, by which it knows its own run's logs.
struct StepMark {
    double clock = 0;
    double dt = 0;
    double kinetic_energy = 0;
    double fluid_particles = 0;
    double precision = 1e-7;  ///< of the energy, as a fraction

    /// Call it straight after a step, before any command.
    static StepMark of(const World& world);
    /// `world` has just been made from `state`.
    static StepMark of(const State& state, const World& world);
};

struct ResumedState {
    std::string file;
    StepMark mark;
};

///     RunFolder folder(path);                  // checks, and touches nothing
///     folder.begin(world.save(), mark);        // then open RunLog and Exporter, with folder.continues()
///     folder.keep(world.save(), mark);         // now and then and at the end, each time after flushing those
///     folder.close(summary);
class RunFolder {
public:
    /// Makes the folder and locks it. Throws InputError if it cannot be written, if another run is using it, or if
    /// `resumed` lies in it but is not from the run that it holds.
    explicit RunFolder(std::string path, const std::optional<ResumedState>& resumed = std::nullopt);

    /// Whether the folder holds the earlier part of the resumed run.
    bool continues() const { return continues_; }
    /// The bytes that can be written once `begin` has made room.
    double room() const;

    /// Saves the first state, and removes all that belongs to another run or to a later time. If the state cannot be
    /// written, nothing has changed. Returns lines for the user.
    std::vector<std::string> begin(State state, const StepMark& mark);
    /// Makes final.state this state, once all that was written so far is on the disk.
    void keep(State state, const StepMark& mark);
    /// Writes summary.json, which exists only beside a run that has ended.
    void close(std::string_view summary);

private:
    std::string path_of(const char* name) const { return path_ + '/' + name; }
    std::vector<std::string> frames_of_another_run() const;
    void remove_leftovers() const;

    std::string path_;
    std::optional<FolderLock> lock_;
    bool continues_ = false;
    std::filesystem::file_time_type synchronised_;
};

}  // namespace wavetank
