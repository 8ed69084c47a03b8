// Reads OBJ, STL, PLY and glTF.
#pragma once

#include <cstdint>
#include <string>

#include "sim/geometry/mesh.hpp"

namespace wavetank {

inline constexpr std::size_t largest_mesh_file = std::size_t{512} << 20;
inline constexpr std::size_t most_triangles = 3'000'000;

/// A file as it is now: it compares unequal once it has been written to.
struct MeshFile {
    std::string path;
    std::uintmax_t bytes = 0;
    std::int64_t written = 0;

    bool operator==(const MeshFile&) const = default;
};

MeshFile find_mesh_file(const std::string& file, const std::string& folder);

/// All the file's faces as triangles, in its own units, neither welded nor repaired. Throws InputError.
Mesh read_mesh_file(const std::string& path);

}  // namespace wavetank
