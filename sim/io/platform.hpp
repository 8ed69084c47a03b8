// What the standard library does not offer. Only platform.cpp calls the operating system for files and memory.
#pragma once

#include <cstdio>
#include <string>

namespace wavetank {

/// The bytes of memory that this process may use: the machine's, or its container's if that is less.
double machine_memory();

/// Where wavetank keeps what it can rebuild. The folder may not exist yet.
std::string user_cache_folder();
std::string user_config_folder();

/// Returns once the file's bytes are on the disk; false, with errno set, if they cannot be.
bool flush_to_disk(std::FILE* file);
int process_id();
bool is_terminal(std::FILE* file);

}  // namespace wavetank
