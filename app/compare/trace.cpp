#include "app/compare/trace.hpp"

#include <algorithm>
#include <array>

namespace wavetank {
namespace {

struct Measure {
    const char* id;
    const char* name;
    const char* unit;
};

constexpr std::array<Measure, 8> measures{{{"energy", "Energy", "J"},
                                           {"kinetic", "Kinetic energy", "J"},
                                           {"compression", "Compression", "%"},
                                           {"iterations", "Iterations", "per step"},
                                           {"residual", "Residual in a step", "%"},
                                           {"stages", "Time per stage", "ms per step"},
                                           {"guard", "Guard contacts", "per step"},
                                           {"dt", "Step length", "ms"}}};
const std::string probe_prefix = "probe-";

std::string probe_title(const Scene& scene, const std::string& column) {
    constexpr std::array<const char*, 7> units{"m", "Pa", "m/s", "°C", "N", "N m", "m"};
    for (const ProbeDef& probe : scene.probes) {
        if (probe.name == column.substr(0, column.find('.'))) {
            return column + " (" + units.at(static_cast<std::size_t>(probe.kind)) + ")";
        }
    }
    return column;
}

void add_curve(Plot& plot, const std::string& name, const Trace::Series& series) {
    Curve curve{name, curve_color(plot.curves.size()), {}, {}};
    for (const Trace::Sample& sample : series) {
        curve.x.push_back(sample.time);
        curve.y.push_back(sample.value);
    }
    plot.curves.push_back(std::move(curve));
}

Trace::Series residuals_of(const World& world) {
    Trace::Series series;
    for (const float residual : world.residuals()) {
        series.push_back({static_cast<double>(series.size() + 1), 100.0 * residual});
    }
    return series;
}

}  // namespace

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
    for (std::size_t i = 0; i < values.size(); ++i) push(probe_prefix + columns[i], time, values[i]);
    // What is no longer measured, such as a deleted probe, ages out with the rest.
    const double oldest = series("energy").front().time;
    for (auto& [name, samples] : series_) {
        while (!samples.empty() && samples.front().time < oldest) samples.pop_front();
    }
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
    samples.push_back({time, value});
    if (samples.size() > capacity_) samples.pop_front();
}

void Trace::forget_after(double time) {
    for (auto& [name, samples] : series_) {
        while (!samples.empty() && samples.back().time > time) samples.pop_back();
    }
}

const Trace::Series& Trace::series(const std::string& name) const {
    static const Series none;
    const auto found = series_.find(name);
    return found == series_.end() ? none : found->second;
}

std::vector<PlotChoice> plot_choices(const World& world) {
    std::vector<PlotChoice> choices;
    choices.reserve(measures.size());
    for (const Measure& measure : measures) choices.push_back({measure.id, measure.name});
    for (const std::string& column : world.probe_columns())
        choices.push_back({probe_prefix + column, "Probe " + column});
    return choices;
}

Plot plot_of(const std::string& id, std::span<const PlotSource> sources) {
    Plot plot;
    const PlotSource& first = sources.front();
    const bool alone = sources.size() == 1;
    for (const Measure& measure : measures) {
        if (id == measure.id) plot.title = std::string(measure.name) + " (" + measure.unit + ")";
    }
    if (id.starts_with(probe_prefix)) plot.title = probe_title(first.world->scene(), id.substr(probe_prefix.size()));
    if (id == "residual") {
        plot.x_title = "iteration";
        plot.logarithmic = true;
        for (const PlotSource& source : sources) add_curve(plot, source.label, residuals_of(*source.world));
    } else if (id == "energy" && alone) {
        add_curve(plot, "total", first.trace->series("energy"));
        for (const char* part : {"kinetic", "potential"}) add_curve(plot, part, first.trace->series(part));
    } else if (id == "stages" && alone) {
        for (const std::string& stage : first.trace->stages())
            add_curve(plot, stage, first.trace->series("stage-" + stage));
    } else {
        if (id == "stages") plot.title = "Time (ms per step)";
        for (const PlotSource& source : sources) add_curve(plot, source.label, source.trace->series(id));
    }
    return plot;
}

}  // namespace wavetank
