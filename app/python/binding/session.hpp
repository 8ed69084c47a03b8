// A world as Python holds it: with a log of each step, and what it takes to save the run as a recording.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/sweep/series.hpp"
#include "sim/io/replayer.hpp"
#include "sim/world/watchdog.hpp"

namespace wavetank::python {

/// A table that grows by rows. Its columns can come and go, and hold NaN where they had no value.
class StepLog {
public:
    void add_row(const std::vector<std::string>& names, const std::vector<double>& values);
    /// The rows since the last call.
    std::vector<Series> take();

private:
    std::vector<Series> columns_;
    std::size_t rows_ = 0;
};

class Session {
public:
    /// A state with no chunks starts from its scene.
    Session(State start, Backend backend);
    Session(const Recording& recording, Backend backend);
    /// The copy goes on exactly as this one would. Its logs start empty.
    Session(const Session& other);
    Session& operator=(const Session&) = delete;

    /// Steps towards `until`, at most `most_steps` times, and returns how often. It returns early after a tenth of a
    /// second, so that Python can answer Ctrl-C.
    std::int64_t advance(double until, std::int64_t most_steps);
    /// The end of the recording that is replayed, or else of the scene.
    double end_time() const;
    Recording recording() const;
    /// The scene that the run started from, with every change since but those of its events.
    Scene edited_scene() const;
    /// Adds the present readings to `probes`.
    void log_probes();

    static const std::vector<std::string>& stats_columns();

private:
    std::vector<AppliedCommand> commands() const;

    State start_;
    std::vector<AppliedCommand> before_copy_;
    std::optional<Replayer> replay_;

public:
    World world;
    Watchdog watchdog;
    StepLog probes;
    StepLog stats;
};

}  // namespace wavetank::python
