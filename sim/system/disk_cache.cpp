#include "sim/system/disk_cache.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <random>
#include <vector>

#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t cache_budget = std::uintmax_t{1} << 30U;
constexpr std::size_t seal_size = 16;

fs::path cache_entry(std::string_view key) {
    return fs::path(user_cache_folder()) / fmt::format("{:016x}.cache", XXH3_64bits(key.data(), key.size()));
}

std::string seal(std::string_view key, std::string_view bytes) {
    return fmt::format("{:016x}",
                       XXH3_64bits_withSeed(bytes.data(), bytes.size(), XXH3_64bits(key.data(), key.size())));
}

void prune_cache() {
    std::vector<std::pair<fs::file_time_type, fs::path>> entries;
    for (const auto& entry : fs::directory_iterator(user_cache_folder())) {
        if (entry.path().extension() == ".cache") entries.emplace_back(entry.last_write_time(), entry.path());
    }
    std::sort(entries.rbegin(), entries.rend());
    std::uintmax_t total = 0;
    for (const auto& [time, path] : entries) {
        total += fs::file_size(path);
        if (total > cache_budget) fs::remove(path);
    }
}

}  // namespace

std::optional<std::string> read_cached(std::string_view key) {
    std::error_code error;
    const fs::path path = cache_entry(key);
    const std::uintmax_t size = fs::file_size(path, error);
    if (error || size < seal_size || size > cache_budget) return std::nullopt;
    std::string bytes(size, '\0');
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size)))
        return std::nullopt;
    const std::string stored = bytes.substr(size - seal_size);
    bytes.resize(size - seal_size);
    return stored == seal(key, bytes) ? std::optional(std::move(bytes)) : std::nullopt;
}

void write_cached(std::string_view key, std::string_view bytes) {
    const fs::path path = cache_entry(key);
    const fs::path partial = fmt::format("{}.{:08x}.cache", path.string(), std::random_device()());
    try {
        fs::create_directories(path.parent_path());
        std::ofstream file(partial, std::ios::binary);
        file << bytes << seal(key, bytes);
        file.close();
        if (!file) throw fs::filesystem_error("cannot write", std::make_error_code(std::errc::io_error));
        fs::rename(partial, path);
        prune_cache();
    } catch (const fs::filesystem_error&) {
        std::error_code ignored;
        fs::remove(partial, ignored);
    }
}

}  // namespace wavetank
