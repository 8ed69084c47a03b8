// What the standard library does not offer. Only platform.cpp calls the operating system for files, memory and signals.
#pragma once

#include <cstdio>
#include <string>

namespace wavetank {

/// The bytes of memory that this process may use: the machine's, or its container's if that is less.
double machine_memory();

/// Where wavetank keeps what it can rebuild. The folder may not exist yet.
std::string user_cache_folder();
std::string user_config_folder();
/// A folder of this process alone, which goes when the process ends.
std::string private_temporary_folder();
/// The bytes that can still be written in `folder`.
double free_space(const std::string& folder);
/// The most memory that this process has held.
double peak_memory();

/// Whether an empty file could grow to this size, within the disk, any quota and any limit; if not, errno says why.
bool has_room(std::FILE* file, std::size_t bytes);
/// Returns once the file's bytes are on the disk; false, with errno set, if they cannot be.
bool flush_to_disk(std::FILE* file);
/// The same for a file or folder by its path, as far as its file system can.
void flush_to_disk(const std::string& path);

/// Keeps other locks on this machine off a folder, until it is destroyed or the process ends in any way.
class FolderLock {
public:
    explicit FolderLock(const std::string& folder);
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock();

    /// False if another lock has the folder. A file system that has no locks is no reason to refuse a run.
    bool held() const { return held_; }

private:
    int descriptor_;
    bool held_;
};

int process_id();
bool process_exists(int id);
std::string own_program_path();
bool is_terminal(std::FILE* file);
bool has_display();

/// From now on Ctrl-C, SIGTERM, a hang-up and a limit on CPU time only set `stop_requested`; pressed again later,
/// Ctrl-C ends the process. Under nohup a hang-up stays ignored.
void catch_stop_signals();
bool stop_requested();

}  // namespace wavetank
