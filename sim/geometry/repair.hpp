// Turns what a file holds into a solid or a shell.
#pragma once

#include <string>

#include "sim/geometry/mesh.hpp"
#include "sim/scene/shape_def.hpp"

namespace wavetank {

struct RepairedMesh {
    Mesh mesh;  ///< closed and outward, unless it is a shell
    bool shell = false;
    std::string note;  ///< what was done; empty if the mesh was sound
};

/// A sound mesh is only welded. `spacing` sets how finely a broken one is rebuilt. Throws InputError if it has no area.
RepairedMesh repair(const Mesh& raw, OpenMesh open, double spacing);

}  // namespace wavetank
