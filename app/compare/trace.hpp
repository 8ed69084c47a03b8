// What a run measured, step by step, and the plots of it.
#pragma once

#include <deque>
#include <map>
#include <span>

#include "app/compare/plot.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

class Trace {
public:
    struct Sample {
        double time;
        double value;
    };
    using Series = std::deque<Sample>;

    /// The oldest samples go once a series has `capacity`.
    explicit Trace(std::size_t capacity = 12000) : capacity_(capacity) {}

    /// Call it after each step.
    void add(const World& world);
    void forget_after(double time);
    /// Empty if there is none of that name.
    const Series& series(const std::string& name) const;
    const std::vector<std::string>& stages() const { return stages_; }

private:
    void add_stages(const World& world);
    void push(const std::string& name, double time, double value);

    std::size_t capacity_;
    std::map<std::string, Series> series_;
    std::vector<std::string> stages_;
    Timings counted_;
    int uncounted_steps_ = 0;
};

struct PlotSource {
    const World* world;
    const Trace* trace;
    std::string label;
};

struct PlotChoice {
    std::string id;  ///< such as "energy", or "probe-" and a column of probes.csv
    std::string name;
};

std::vector<PlotChoice> plot_choices(const World& world);
/// With several sources, each is one curve.
Plot plot_of(const std::string& id, std::span<const PlotSource> sources);

}  // namespace wavetank
