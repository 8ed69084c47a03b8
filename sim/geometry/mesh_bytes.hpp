// Mesh files as people save them, made into what Assimp reads safely.
#pragma once

#include <string>

namespace wavetank {

/// Text becomes plain UTF-8, and the counts in a header are held against the file's size and the limits before
/// anything is allocated for them. Throws InputError.
std::string tidied_mesh_bytes(const std::string& path);

[[noreturn]] void refuse_triangle_count(const std::string& path);

}  // namespace wavetank
