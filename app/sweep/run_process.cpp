#include "app/sweep/run_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <nlohmann/json.hpp>
#include <system_error>

#include "sim/core/words.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

constexpr std::string_view error_prefix = "wavetank: error: ";
constexpr int cannot_start = 127;

std::string log_in(const std::string& folder) {
    return folder + "/log.txt";
}

std::string text_of(const std::string& path) {
    return is_file(path) ? read_file(path) : "";
}

std::string error_in(const std::string& folder) {
    const std::string log = text_of(log_in(folder));
    const std::size_t at = log.rfind(error_prefix);
    return at == std::string::npos ? "" : std::string(trimmed(std::string_view(log).substr(at + error_prefix.size())));
}

RunOutcome outcome_of(const nlohmann::json& summary) {
    RunOutcome outcome{.state_hash = summary.at("state_hash"),
                       .time = summary.at("simulated_seconds"),
                       .fluid_particles = summary.at("fluid_particles")};
    for (const RunStatus status : {RunStatus::interrupted, RunStatus::done, RunStatus::diverged}) {
        if (summary.at("status") == name_of(status)) outcome.status = status;
    }
    for (const std::string& warning : summary.value("warnings", std::vector<std::string>())) {
        outcome.warnings += (outcome.warnings.empty() ? "" : " | ") + warning;
    }
    return outcome;
}

/// Between fork and exec, only calls that are safe in a signal handler may be made.
[[noreturn]] void become_run(char* const* words, int log, pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() == parent && dup2(log, STDOUT_FILENO) >= 0 && dup2(log, STDERR_FILENO) >= 0) execv(words[0], words);
    _exit(cannot_start);
}

}  // namespace

const char* name_of(RunStatus status) {
    constexpr std::array names{"waiting", "interrupted", "done", "diverged", "failed"};
    return names.at(static_cast<std::size_t>(status));
}

RunOutcome read_outcome(const std::string& folder) {
    RunOutcome outcome;
    try {
        outcome = outcome_of(nlohmann::json::parse(text_of(folder + "/summary.json")));
    } catch (const nlohmann::json::exception&) {
        // With no summary, or a damaged one, the run is still to do.
        outcome = {};
    }
    outcome.error = error_in(folder);
    if (!outcome.error.empty() && outcome.status != RunStatus::diverged) outcome.status = RunStatus::failed;
    return outcome;
}

void note_failure(const std::string& folder, const std::string& cause) {
    prepare_folder(folder);
    write_file(log_in(folder), fmt::format("{}{}{}\n", text_of(log_in(folder)), error_prefix, cause));
}

RunProcess::RunProcess(const std::string& program, const std::vector<std::string>& arguments, std::string folder)
    : folder_(std::move(folder)) {
    prepare_folder(folder_);
    std::vector<std::string> command{program, "run", "--out", folder_};
    command.insert(command.end(), arguments.begin(), arguments.end());
    std::vector<char*> words(command.size() + 1);
    std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });

    constexpr mode_t everyone_writes = 0666;
    const int log = open(log_in(folder_).c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, everyone_writes);
    if (log < 0) throw std::system_error(errno, std::generic_category(), log_in(folder_));
    const pid_t parent = getpid();
    id_ = fork();
    if (id_ == 0) become_run(words.data(), log, parent);
    const int error = errno;
    close(log);
    if (id_ < 0) throw std::system_error(error, std::generic_category(), "no process can be started");
}

bool RunProcess::has_ended() {
    int status = 0;
    if (id_ < 0) return true;
    if (waitpid(id_, &status, WNOHANG) == 0) return false;
    id_ = -1;
    if (WIFEXITED(status) && WEXITSTATUS(status) == cannot_start) note_failure(folder_, "the program did not start");
    if (!WIFSIGNALED(status) || WTERMSIG(status) == SIGINT || WTERMSIG(status) == SIGTERM) return true;
    note_failure(folder_, WTERMSIG(status) == SIGKILL
                              ? "the run was killed, as happens when memory runs out; run fewer at one time"
                              : fmt::format("the run crashed: {}", strsignal(WTERMSIG(status))));
    return true;
}

void RunProcess::stop() {
    if (id_ < 0) return;
    kill(id_, SIGTERM);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
    id_ = -1;
}

}  // namespace wavetank
