// Finding, reading and writing files, with errors that name the file, the cause and the remedy.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace wavetank {

inline constexpr std::size_t largest_file = std::size_t{1} << 30;

/// `path` as seen from `folder`. Backslashes count as slashes, and a name that exists only in another letter case is
/// found. If nothing is there, the plain path is returned, so that reading it names it.
std::string resolve_path(const std::string& folder, const std::string& path);
/// The absolute path of the folder that holds `path`.
std::string folder_of(const std::string& path);
/// Without folder and extension.
std::string stem_of(const std::string& path);
/// In lower case, with its dot.
std::string extension_of(const std::string& path);
bool is_file(const std::string& path);

/// Throws InputError if the file is missing, unreadable or larger than `limit`.
std::string read_file(const std::string& path, std::size_t limit = largest_file);

/// Makes the folder and its parents. Throws InputError if that fails, or if no file can be made in it.
void prepare_folder(const std::string& folder);

/// Throws InputError if the path cannot be opened, and std::runtime_error if writing fails, as on a full disk.
class OutputFile {
public:
    /// With `atomic`, the bytes go to a file beside `path`, which replaces it in `close`, or is removed without that.
    enum class Mode { direct, atomic, append };

    explicit OutputFile(std::string path, Mode mode = Mode::direct);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);
    /// Before any write: throws, as a write would, unless a file of this size fits here.
    void check_room(std::size_t bytes);
    void flush();
    void close();

private:
    [[noreturn]] void fail() const;

    std::string path_;
    std::string temporary_;
    std::FILE* file_ = nullptr;
};

/// Whether this is the file of an atomic write whose process is gone.
bool is_abandoned_draft(const std::string& path);

/// A crash or a full disk leaves the old file whole.
void write_file_atomically(const std::string& path, std::string_view bytes);
void write_file(const std::string& path, std::string_view bytes);

}  // namespace wavetank
