#include "sim/system/platform.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <filesystem>

#include "sim/core/words.hpp"

namespace wavetank {
namespace {

double measure_memory() {
    double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
    for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        std::FILE* file = std::fopen(path, "r");
        if (file == nullptr) continue;
        std::array<char, 32> line{};
        const std::size_t length = std::fread(line.data(), 1, line.size(), file);
        std::fclose(file);
        bytes = std::min(bytes, parse_number({line.data(), length}).value_or(bytes));
    }
    return bytes;
}

std::string user_folder(const char* variable, const char* under_home) {
    const char* base = std::getenv(variable);
    if (base != nullptr && base[0] == '/') return std::string(base) + "/wavetank";
    const char* home = std::getenv("HOME");
    return std::string(home != nullptr && home[0] != '\0' ? home : ".") + "/" + under_home + "/wavetank";
}

struct TemporaryFolder {
    std::string path = (std::filesystem::temp_directory_path() / "wavetank-XXXXXX").string();

    TemporaryFolder() {
        if (mkdtemp(path.data()) == nullptr) throw std::system_error(errno, std::generic_category(), path);
    }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }
};

std::atomic<std::time_t> first_stop = 0;

void on_stop_signal(int number) {
    // A signal to the process and one to its group arrive together, and count as one.
    const std::time_t now = std::time(nullptr);
    std::time_t first = 0;
    if (first_stop.compare_exchange_strong(first, now) || now - first < 2) return;
    // These repeat by themselves, and say nothing of the user's patience.
    if (number == SIGHUP || number == SIGXCPU) return;
    std::signal(number, SIG_DFL);
    std::raise(number);
}

bool is_set(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && value[0] != '\0';
}

}  // namespace

double machine_memory() {
    static const double bytes = measure_memory();
    return bytes;
}

std::string user_cache_folder() {
    return user_folder("XDG_CACHE_HOME", ".cache");
}

std::string user_config_folder() {
    return user_folder("XDG_CONFIG_HOME", ".config");
}

std::string private_temporary_folder() {
    static const TemporaryFolder folder;
    return folder.path;
}

double free_space(const std::string& folder) {
    std::error_code ignored;
    return static_cast<double>(std::filesystem::space(folder, ignored).available);
}

double peak_memory() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return 1024 * static_cast<double>(usage.ru_maxrss);
}

bool has_room(std::FILE* file, std::size_t bytes) {
    // What cannot reserve space, such as a device, is given the benefit of the doubt.
    if (fallocate(fileno(file), 0, 0, static_cast<off_t>(bytes)) != 0) {
        return errno != ENOSPC && errno != EDQUOT && errno != EFBIG;
    }
    return ftruncate(fileno(file), 0) == 0;
}

bool flush_to_disk(std::FILE* file) {
    // Pipes and some file systems have nothing to synchronise.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

void flush_to_disk(const std::string& path) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return;
    fsync(descriptor);
    close(descriptor);
}

FolderLock::FolderLock(const std::string& folder)
    : descriptor_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
      held_(descriptor_ < 0 || flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) {}

FolderLock::~FolderLock() {
    if (descriptor_ >= 0) close(descriptor_);
}

bool process_exists(int id) {
    return kill(id, 0) == 0 || errno != ESRCH;
}

int process_id() {
    return getpid();
}

std::string own_program_path() {
    return std::filesystem::read_symlink("/proc/self/exe");
}

bool is_terminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

bool has_display() {
    return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
}

void catch_stop_signals() {
    struct sigaction action {};
    action.sa_handler = on_stop_signal;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    sigaction(SIGXCPU, &action, nullptr);
    struct sigaction inherited {};
    sigaction(SIGHUP, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
    // Passing a limit on file size, or printing to a reader that has gone, is then an error of that one write.
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);
}

bool stop_requested() {
    return first_stop != 0;
}

}  // namespace wavetank
