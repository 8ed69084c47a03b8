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

/// Returns once the file's bytes are on the disk; false, with errno set, if they cannot be.
bool flush_to_disk(std::FILE* file);
int process_id();
std::string own_program_path();
bool is_terminal(std::FILE* file);
bool has_display();

/// From now on Ctrl-C and SIGTERM only set `stop_requested`; pressed again later, Ctrl-C ends the process.
void catch_stop_signals();
bool stop_requested();

}  // namespace wavetank
