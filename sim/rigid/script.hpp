// Scripted motion: a constant velocity, a sinusoid, keyframes and a table, added up.
#pragma once

#include <functional>
#include <memory>

#include "sim/rigid/bullet_math.hpp"
#include "sim/scene/body_def.hpp"

namespace wavetank::rigid {

/// What live edits leave behind, so that none of them makes the body jump. It is part of the saved state.
struct ScriptState {
    double since = 0;        ///< the time of the last edit
    double phase_shift = 0;  ///< in turns; keeps the sinusoid's phase when its period changes
    Frame travelled;         ///< by the constant motion, until `since`
    Twist leftover;          ///< the jump that the last edit would have caused; it fades out
};

struct Script {
    std::shared_ptr<const std::vector<Keyframe>> table;
    ScriptState state;
    std::function<double(double)> steering;  ///< may be empty; see RigidWorld::steer

    /// Of the shape's frame.
    Frame pose_at(const BodyDef& def, double time) const;
    /// Goes on from `pose` under a new definition, and finds its way on to the new path within half a period.
    void follow_edit(const BodyDef& before, const BodyDef& after, const Frame& pose, double time);
    /// Shifts the whole path so that it passes through `pose` now.
    void start_from(const BodyDef& def, const Frame& pose, double time);
};

inline Twist given_velocity(const BodyDef& def) {
    return {to_bullet(def.velocity), to_bullet(def.angular_velocity) * radians_per_degree};
}

bool same_script(const BodyDef& a, const BodyDef& b);

/// Offsets in metres and degrees: a piecewise cubic that never overshoots (Fritsch and Butland 1984), at rest before
/// the first keyframe and after the last. With `repeat`, each round starts where the last one ended.
Twist keyframe_offsets(const std::vector<Keyframe>& keys, bool repeat, double time);

}  // namespace wavetank::rigid
