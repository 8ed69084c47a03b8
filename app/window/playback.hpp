// A recording that plays in the window, and the scene that it has built so far.
#pragma once

#include "app/window/messages.hpp"
#include "app/window/plan.hpp"
#include "sim/io/replayer.hpp"

namespace wavetank {

/// The emitter that exists while the mouse pours.
inline constexpr const char* mouse_emitter = "mouse-pour";

class Playback {
public:
    explicit Playback(Recording played) : replayer_(std::move(played)), design_(recording().start.scene) {}

    const Recording& recording() const { return replayer_.recording(); }
    /// Call it before each step. Returns false, with a note, once the recording is over. Throws InputError.
    bool feed(World& world, Messages& messages);
    /// The recording's edits until now, without what its mouse did.
    const Scene& design(const World& world, Messages& messages);
    /// What makes the recorded mouse let go.
    Commands release(const World& world) const;

private:
    Replayer replayer_;
    Scene design_;
    std::size_t designed_ = 0;  ///< commands of the world's history
};

}  // namespace wavetank
