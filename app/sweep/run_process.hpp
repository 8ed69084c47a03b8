// One run of a sweep: a `wavetank run` in a process of its own, and what it leaves in its folder. A run that crashes or
// exhausts the memory therefore takes nothing else with it.
#pragma once

#include <string>
#include <vector>

namespace wavetank {

enum class RunStatus { waiting, interrupted, done, diverged, failed };

const char* name_of(RunStatus status);

struct RunOutcome {
    RunStatus status = RunStatus::waiting;
    std::string error;
    std::string warnings;
    std::string state_hash;
    double time = 0;  ///< simulated, when it stopped
    double fluid_particles = 0;

    /// Running it again would give the same.
    bool is_final() const { return status == RunStatus::done || status == RunStatus::diverged; }
};

RunOutcome read_outcome(const std::string& folder);
/// For a failure that the run could not report itself.
void note_failure(const std::string& folder, const std::string& cause);

/// It ends when the thread that made it does, so a sweep that is killed leaves no run behind.
class RunProcess {
public:
    /// Starts `program run ARGUMENTS --out FOLDER`, with its output going to log.txt there.
    RunProcess(const std::string& program, const std::vector<std::string>& arguments, std::string folder);
    RunProcess(const RunProcess&) = delete;
    RunProcess& operator=(const RunProcess&) = delete;
    ~RunProcess() { stop(); }

    bool has_ended();
    /// Asks it to complete its files, and waits for that.
    void stop();

private:
    std::string folder_;
    int id_ = -1;
};

}  // namespace wavetank
