// A mesh with fluid inside it is a vessel, whatever its file makes it look like.
#pragma once

#include <string>
#include <vector>

#include "sim/scene/scene.hpp"

namespace wavetank {

/// Whether the body is a solid mesh in which most of some fluid lies. False if its file is bad, which the world
/// reports.
bool buries_fluid(const BodyDef& body, const Scene& scene);
bool has_open_mesh(const BodyDef& body, const Scene& scene);

/// A flask's narrow mouth looks like a hole to be mended. Where that would bury fluid, `open` becomes "shell".
void keep_vessels_open(Scene& scene, std::vector<std::string>& notes);

}  // namespace wavetank
