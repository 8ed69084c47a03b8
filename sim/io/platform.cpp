#include "sim/io/platform.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>

#include "sim/scene/words.hpp"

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

bool flush_to_disk(std::FILE* file) {
    // Pipes and some file systems have nothing to synchronise.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

int process_id() {
    return getpid();
}

bool is_terminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

}  // namespace wavetank
