// Where some particles have lately been, for the 2D view. No step depends on it, and no state holds it.
#pragma once

#include <deque>
#include <vector>

#include "sim/particles/particles.hpp"
#include "sim/scene/flat_def.hpp"

namespace wavetank {

class Trails {
public:
    /// After a step. It forgets what is older than `def.trails`, and everything if time has gone back.
    void remember(const FlatDef& def, const Particles& particles, double time);
    /// For each particle that is followed, its places up to `time`, oldest first. The w of a place is its age as a
    /// share of the trails' duration.
    std::vector<std::vector<Vec4>> paths(const FlatDef& def, double time) const;

private:
    struct TrailMoment {
        double time;
        std::vector<std::pair<std::uint32_t, Vec4>> places;
    };

    std::deque<TrailMoment> moments_;
};

}  // namespace wavetank
