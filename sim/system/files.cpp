#include "sim/system/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <utility>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;

std::string last_error() {
    return lower_case(std::generic_category().message(errno));
}

/// The entry of `folder` whose name is `name` in any letter case.
fs::path entry_like(const fs::path& folder, const fs::path& name) {
    std::error_code ignored;
    if (fs::exists(folder / name, ignored)) return folder / name;
    std::vector<std::string> matches;
    const std::string wanted = lower_case(name.string());
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, ignored), end; entry != end;
         entry.increment(ignored)) {
        std::string candidate = entry->path().filename().string();
        if (lower_case(candidate) == wanted) matches.push_back(std::move(candidate));
    }
    if (matches.size() > 1) {
        throw InputError(fmt::format("{}: both {} and {} match but for their letter case; write the one you mean",
                                     (folder / name).string(), in_quotes(matches[0]), in_quotes(matches[1])));
    }
    return folder / (matches.empty() ? name : fs::path(matches.front()));
}

std::string temporary_beside(const std::string& path) {
    static std::atomic<int> serial = 0;
    return fs::path(path).replace_filename(fmt::format(".wavetank-{}-{}.part", process_id(), serial++)).string();
}

}  // namespace

std::string resolve_path(const std::string& folder, const std::string& path) {
    std::error_code ignored;
    if (const fs::path exact = fs::path(folder) / path; fs::exists(exact, ignored)) return exact.string();
    std::string slashed = path;
    std::replace(slashed.begin(), slashed.end(), '\\', '/');
    fs::path found = folder;
    for (const fs::path& part : fs::path(slashed)) found = entry_like(found, part);
    return (fs::exists(found, ignored) ? found : fs::path(folder) / slashed).string();
}

std::string folder_of(const std::string& path) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored).string();
}

std::string stem_of(const std::string& path) {
    return fs::path(path).stem().string();
}

std::string extension_of(const std::string& path) {
    return lower_case(fs::path(path).extension().string());
}

bool is_file(const std::string& path) {
    std::error_code ignored;
    return fs::exists(path, ignored) && !fs::is_directory(path, ignored);
}

std::string read_file(const std::string& path, std::size_t limit) {
    std::error_code error;
    if (fs::is_directory(path, error)) throw InputError(path + ": this is a folder; name a file in it");
    const auto too_large = [&] {
        return InputError(fmt::format("{}: the file is larger than the limit of {}; check that it is the right one",
                                      path, describe_bytes(static_cast<double>(limit))));
    };
    const auto size = fs::file_size(path, error);
    if (!error && size > limit) throw too_large();
    const auto close = [](std::FILE* open) { std::fclose(open); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
    if (!file) throw InputError(fmt::format("{}: cannot be read: {}; check the path", path, last_error()));
    std::string bytes;
    if (!error) bytes.reserve(size);
    std::array<char, 65536> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
        if (bytes.size() + count > limit) throw too_large();
        bytes.append(block.data(), count);
    }
    if (std::ferror(file.get()) != 0) throw InputError(fmt::format("{}: cannot be read: {}", path, last_error()));
    return bytes;
}

void prepare_folder(const std::string& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    const std::string trial = temporary_beside(folder + "/trial");
    std::FILE* file = error ? nullptr : std::fopen(trial.c_str(), "wb");
    if (file == nullptr) {
        throw InputError(fmt::format("{}: cannot write to this folder: {}; choose another", folder,
                                     error ? lower_case(error.message()) : last_error()));
    }
    std::fclose(file);
    fs::remove(trial, error);
}

OutputFile::OutputFile(std::string path, Mode mode) : path_(std::move(path)) {
    std::error_code ignored;
    // Renaming would replace a device or a link, not write to it.
    if (mode == Mode::atomic && (fs::is_regular_file(path_, ignored) || !fs::exists(path_, ignored))) {
        if (fs::is_symlink(path_, ignored) && is_file(path_)) path_ = fs::canonical(path_, ignored).string();
        temporary_ = temporary_beside(path_);
    }
    file_ = std::fopen((temporary_.empty() ? path_ : temporary_).c_str(), mode == Mode::append ? "abe" : "wbe");
    if (file_ != nullptr) return;
    if (errno == ENOSPC) fail();
    throw InputError(fmt::format("{}: cannot be written: {}; choose another place", path_, last_error()));
}

OutputFile::~OutputFile() {
    if (file_ != nullptr) std::fclose(file_);
    if (!temporary_.empty()) std::remove(temporary_.c_str());
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail();
}

void OutputFile::check_room(std::size_t bytes) {
    if (!has_room(file_, bytes)) fail();
}

void OutputFile::flush() {
    if (std::fflush(file_) != 0) fail();
}

void OutputFile::close() {
    if (file_ == nullptr) return;
    if (!temporary_.empty() && !flush_to_disk(file_)) fail();
    if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
    if (!temporary_.empty() && std::rename(temporary_.c_str(), path_.c_str()) != 0) fail();
    temporary_.clear();
}

void OutputFile::fail() const {
    const std::string cause = last_error();
    throw std::runtime_error(fmt::format("{}: writing failed: {}; free some space or write elsewhere", path_, cause));
}

bool is_abandoned_draft(const std::string& path) {
    const std::string name = fs::path(path).filename().string();
    const auto words = split(name, '-');
    if (words.size() != 3 || words[0] != ".wavetank" || !name.ends_with(".part")) return false;
    const double writer = parse_number(words[1]).value_or(0);
    return writer >= 1 && writer < 1e9 && !process_exists(static_cast<int>(writer));
}

void write_file_atomically(const std::string& path, std::string_view bytes) {
    OutputFile file(path, OutputFile::Mode::atomic);
    file.write(bytes);
    file.close();
}

void write_file(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.close();
}

}  // namespace wavetank
