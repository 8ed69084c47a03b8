#include "app/compare/trace.hpp"

#include <algorithm>
#include <array>

#include "sim/scene/differences.hpp"

namespace wavetank {

std::span<const Measure> measures() {
    static constexpr std::array<Measure, 8> all{{{"energy", "Energy", "J"},
                                                 {"kinetic", "Kinetic energy", "J"},
                                                 {"compression", "Compression", "%"},
                                                 {"iterations", "Iterations", "per step"},
                                                 {"residual", "Residual in a step", "%"},
                                                 {"stages", "Time per stage", "ms per step"},
                                                 {"guard", "Guard contacts", "per step"},
                                                 {"dt", "Step length", "ms"}}};
    return all;
}

void Trace::add(const World& world) {
    const StepStats& stats = world.stats();
    const double time = world.clock();
    push("kinetic", time, stats.kinetic_energy);
    push("potential", time, stats.potential_energy);
    push("energy", time, stats.kinetic_energy + stats.potential_energy);
    push("compression", time, 100 * stats.density_error);
    push("iterations", time, stats.iterations);
    push("guard", time, stats.guard_contacts);
    push("dt", time, 1000 * stats.dt);
    add_stages(world);
    const std::vector<std::string> columns = world.probe_columns();
    const std::vector<double> values = world.read_probes();
    for (std::size_t i = 0; i < values.size(); ++i) push(std::string(probe_prefix) + columns[i], time, values[i]);
    add_changes(world);
    // An eighth goes at a time, so that a step seldom pays for moving the rest.
    if (times().size() > capacity_) forget_before(times()[capacity_ / 8]);
}

void Trace::add_changes(const World& world) {
    const Scene& scene = world.scene();
    if (settings_ && run_alike(*settings_, scene)) return;
    const std::vector<SetParameter> changes = settings_ ? differences(*settings_, scene) : std::vector<SetParameter>();
    for (const SetParameter& change : changes) {
        changes_.push_back({world.clock() - world.stats().dt, change, get_parameter(*settings_, change.path)});
    }
    // An event must not cost a copy of all events.
    for (const SetParameter& change : changes) set_parameter(*settings_, change);
    if (!settings_ || !run_alike(*settings_, scene)) settings_ = scene;
}

/// Single steps are too noisy to read, so these are means of several.
void Trace::add_stages(const World& world) {
    constexpr int steps_per_sample = 10;
    if (++uncounted_steps_ < steps_per_sample) return;
    const Timings& totals = world.stage_timings();
    double sum = 0;
    for (std::size_t i = 0; i < totals.size(); ++i) {
        const std::string name(totals[i].name);
        const double seconds = std::max(totals[i].seconds - (i < counted_.size() ? counted_[i].seconds : 0), 0.0);
        if (std::find(stages_.begin(), stages_.end(), name) == stages_.end()) stages_.push_back(name);
        push("stage-" + name, world.clock(), 1000 * seconds / steps_per_sample);
        sum += seconds;
    }
    push("stages", world.clock(), 1000 * sum / steps_per_sample);
    counted_ = totals;
    uncounted_steps_ = 0;
}

void Trace::push(const std::string& name, double time, double value) {
    Series& samples = series_[name];
    samples.times.push_back(time);
    samples.values.push_back(value);
}

void Trace::forget_before(double time) {
    for (auto& [name, samples] : series_) {
        const auto count = std::ranges::lower_bound(samples.times, time) - samples.times.begin();
        samples.times.erase(samples.times.begin(), samples.times.begin() + count);
        samples.values.erase(samples.values.begin(), samples.values.begin() + count);
    }
    while (!changes_.empty() && changes_.front().time < time) changes_.pop_front();
}

void Trace::forget_future(const World& world) {
    for (auto& [name, samples] : series_) {
        samples.times.erase(std::ranges::upper_bound(samples.times, world.clock()), samples.times.end());
        samples.values.resize(samples.times.size());
    }
    while (!changes_.empty() && changes_.back().time >= world.clock() - 0.5 * world.stats().dt) changes_.pop_back();
    settings_ = world.scene();
}

Stretch Trace::series(std::string_view name) const {
    const auto found = series_.find(name);
    return found == series_.end() ? Stretch() : Stretch{found->second.times, found->second.values};
}

}  // namespace wavetank
