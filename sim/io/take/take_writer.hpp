// Stores a run frame by frame, so that it can be filmed later without simulating.
#pragma once

#include <optional>
#include <set>

#include "sim/io/take/records.hpp"
#include "sim/system/files.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// After each `add` the file plays up to that frame, whatever becomes of the process.
class TakeWriter {
public:
    /// Replaces any file at `path`. Throws InputError if it cannot.
    explicit TakeWriter(const std::string& path);

    /// The moment that `world` shows, which is later than the last. Throws std::runtime_error if the disk is full.
    void add(const World& world);
    /// Marks the take as whole.
    void finish();

    std::int64_t frames() const { return frames_; }
    double bytes() const { return bytes_; }
    double last_time() const { return last_time_; }

private:
    void write(TakePart part, std::string_view payload);
    void follow_scene(Scene scene);

    OutputFile file_;
    std::optional<Scene> scene_;
    std::set<std::string> carried_;
    std::int64_t frames_ = 0;
    double bytes_ = 0;
    double last_time_ = 0;
};

/// What a frame of this world needs at most, `ahead` simulated seconds from now, when its emitters have poured.
double take_frame_bytes(const World& world, double ahead = 0);

}  // namespace wavetank
