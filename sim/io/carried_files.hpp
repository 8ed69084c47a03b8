// The meshes, tables and skies that a state or recording carries, so that it opens anywhere.
#pragma once

#include "sim/io/container.hpp"

namespace wavetank {

/// Adds the file at `path`, as seen from `folder`, and the buffers that a glTF file refers to. A file that has
/// gone missing is left out, since that is no reason to lose a run.
void carry_file(ContainerParts& parts, const std::string& folder, const std::string& path);

/// `path` itself if the file there is still the one carried; otherwise that of a copy in the user's cache.
std::string unpack_file(const ContainerParts& parts, const std::string& folder, const std::string& path,
                        const std::string& name);

/// Writes a file that was made from the user's input into the cache, and returns its path.
std::string keep_in_cache(const std::string& file_name, std::string_view bytes);

}  // namespace wavetank
