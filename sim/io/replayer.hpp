// Plays a recording's commands into a world.
#pragma once

#include "sim/io/recording.hpp"

namespace wavetank {

/// A command is due once the clock has reached its time. In an unchanged run the clock takes the same values, so that
/// is the very step of the recording; in a changed one, it is the same moment.
class Replayer {
public:
    explicit Replayer(Recording recording) : recording_(std::move(recording)) {}

    const Recording& recording() const { return recording_; }
    /// The world at the start of the recording.
    World start(Backend backend) const;

    /// Call it before each step, and after the last. Throws InputError if a changed scene refuses a command.
    void apply_due(World& world);
    /// Like World::advance_to, with the commands.
    void advance_to(World& world, double time);
    /// After the world has gone back to an earlier state, whose history is a start of the recording's.
    void rewind(const World& world);

    /// For a world from a state that a run of this recording saved, with the commands that were due by then.
    void resume(const World& world);

    bool finished(const World& world) const { return world.clock() >= recording_.end_time; }
    /// Whether the world now is the recording's end, bit for bit.
    bool matches_end(const World& world) const;

private:
    Recording recording_;
    std::size_t next_ = 0;
};

}  // namespace wavetank
