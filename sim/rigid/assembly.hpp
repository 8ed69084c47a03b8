// The bodies and joints of a scene, and how they follow its changes.
#pragma once

#include "sim/rigid/joint.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank::rigid {

struct Assembly {
    std::vector<Body> bodies;
    std::vector<Joint> joints;

    bool matches(const Scene& scene) const;
    /// This assembly as the scene now describes it. Adds to `notes` what was repaired in new meshes. Throws InputError.
    Assembly reconciled(const Scene& scene, double spacing, double time, std::vector<std::string>& notes) const;

    /// Negative if there is none.
    Index find_body(const std::string& name) const;
    bool are_joined(Index a, Index b) const;
};

}  // namespace wavetank::rigid
