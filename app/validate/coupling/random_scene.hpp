// Small scenes that nobody chose.
#pragma once

#include "app/validate/rig.hpp"

namespace wavetank {

/// A static "tank" with a pool or a dam, and loose bodies, a stack or a vessel in it. The liquid may be thick, the
/// walls rough, and the hand at work. All of it is in the scene, so its file repeats the run. The seed alone decides
/// it, but for the boundary method, which it picks from `methods`.
Scene random_scene(const CaseOptions& options, std::uint32_t seed, const Names& methods);

}  // namespace wavetank
