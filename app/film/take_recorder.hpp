// Makes a take of a running world: its file, its rate, and the room that it needs.
#pragma once

#include "sim/io/take/take_writer.hpp"

namespace wavetank {

struct TakeDef {
    std::string path;
    double fps = 60;
    bool set_aside = false;  ///< a file at `path` is renamed, and not replaced
};

/// A file at `path` stays until the new take has ended.
///
///     while (take.next_time() <= until) { world.advance_to(take.next_time()); take.add(world); }
class TakeRecorder {
public:
    /// Throws InputError for a wrong name, or if a take of the next `seconds` may not fit on the disk. Otherwise it
    /// returns a line that states its size. It changes no file.
    static std::string check(const TakeDef& def, const World& world, double seconds);

    /// The first frame is due at `start`.
    TakeRecorder(TakeDef def, double start);

    /// Before the first frame only.
    void start_at(double start) { start_ = start; }
    double next_time() const { return start_ + static_cast<double>(writer_.frames()) / def_.fps; }
    void add(const World& world) { writer_.add(world); }
    /// With `world`, the moment that it shows is the last frame, even between two that are due.
    /// Returns lines for the user.
    std::vector<std::string> finish(const World* world);

    const std::string& path() const { return def_.path; }
    std::int64_t frames() const { return writer_.frames(); }
    double seconds() const { return std::max(writer_.last_time() - start_, 0.0); }
    double bytes() const { return writer_.bytes(); }

private:
    TakeDef def_;
    double start_;
    std::string output_;  ///< `path`, or a file beside it if there is one to spare
    TakeWriter writer_;
};

}  // namespace wavetank
