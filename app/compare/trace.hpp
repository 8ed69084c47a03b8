// What a run measured, step by step, and what was changed in it.
#pragma once

#include <deque>
#include <map>
#include <span>

#include "app/compare/statistics.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// What every run measures, beside its probes.
struct Measure {
    const char* id;
    const char* name;
    const char* unit;

    /// In 2D an energy is per metre of width.
    const char* unit_in(int dimensions) const {
        return dimensions == 2 && std::string_view(unit) == "J" ? "J per metre" : unit;
    }
};

std::span<const Measure> measures();
/// A probe's series has this before the name of its column.
inline constexpr std::string_view probe_prefix = "probe-";

class Trace {
public:
    /// A switch or an event.
    struct Change {
        double time;
        SetParameter setting;
        Value before;
    };

    /// The oldest samples go once a series has `capacity`.
    explicit Trace(std::size_t capacity = 12000) : capacity_(capacity) {}

    /// Call it after each step.
    void add(const World& world);
    /// Call it when the world has gone back in time.
    void forget_future(const World& world);
    /// Over time; empty if there is none of that name. It lasts until the trace changes.
    Stretch series(std::string_view name) const;
    /// The ends of the steps.
    std::span<const double> times() const { return series("energy").x; }
    const std::vector<std::string>& stages() const { return stages_; }
    const std::deque<Change>& changes() const { return changes_; }

private:
    struct Series {
        std::vector<double> times;
        std::vector<double> values;
    };

    void add_stages(const World& world);
    void add_changes(const World& world);
    void push(const std::string& name, double time, double value);
    void forget_before(double time);

    std::size_t capacity_;
    std::map<std::string, Series, std::less<>> series_;
    std::vector<std::string> stages_;
    Timings counted_;
    int uncounted_steps_ = 0;
    std::deque<Change> changes_;
    std::optional<Scene> settings_;  ///< in the last step
};

}  // namespace wavetank
