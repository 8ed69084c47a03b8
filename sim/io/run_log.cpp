#include "sim/io/run_log.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/core/words.hpp"
#include "sim/io/formats.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

constexpr const char* stats_header =
    "time,dt,iterations,density_error,kinetic_energy,potential_energy,fluid_particles,step_ms";

std::string probes_header(const std::vector<std::string>& columns) {
    std::string header = "time";
    for (const std::string& column : columns) header += ',' + csv_text(column);
    return header;
}

/// What the scene's origin adds to a column.
double offset_of(const std::string& column, const World& world) {
    const Vec4 origin = world.scene().origin;
    if (origin == Vec4()) return 0;
    for (const ProbeDef& probe : world.scene().probes) {
        if (column != probe.name && !column.starts_with(probe.name + '.')) continue;
        if (probe.kind == ProbeKind::height) return widened(dot(origin, up_of(world)));
        if (probe.kind == ProbeKind::pose) return widened(origin[clamp(column.back() - 'x', 0, 2)]);
    }
    return 0;
}

}  // namespace

RunLog::RunLog(const std::string& folder, const World& world, bool continues)
    : stats_(folder + "/stats.csv", stats_header, continues ? std::optional(logged_by(world.clock())) : std::nullopt),
      probes_(folder + "/probes.csv", probes_header(world.probe_columns()),
              continues ? std::optional(logged_by(world.clock())) : std::nullopt),
      last_time_(world.clock()),
      last_values_(read_probes(world)) {
    if (!probes_.has_rows()) write_probes(last_time_, last_values_);
}

/// In the order of the file's columns, which outlive their probes.
std::vector<double> RunLog::read_probes(const World& world) {
    const std::vector<std::string> names = world.probe_columns();
    const std::vector<double> readings = world.read_probes();
    const std::vector<std::string>& headings = probes_.headings();
    std::vector<double> values(headings.size() - 1, NAN);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string heading = csv_text(names[i]);
        const auto column =
            static_cast<std::size_t>(std::find(headings.begin() + 1, headings.end(), heading) - headings.begin() - 1);
        if (column == values.size()) {
            probes_.add_column(heading);
            values.emplace_back();
        }
        values[column] = readings[i] + offset_of(names[i], world);
    }
    return values;
}

void RunLog::write_probes(double time, const std::vector<double>& values) {
    std::string row = fmt::format("{:.12g}", time);
    for (const double value : values) {
        // A map coordinate needs more digits than a float has.
        const int digits = std::abs(value) < 1000 ? 8 : 12;
        row += std::isfinite(value) ? fmt::format(",{:.{}g}", value, digits) : ",";
    }
    probes_.add_row(row);
}

void RunLog::add_step(const World& world, double until) {
    const double time = std::min(world.clock(), until);
    const StepStats& s = world.stats();
    stats_.add_row(fmt::format("{:.12g},{:.10g},{},{:.6g},{:.9g},{:.9g},{},{:.4g}", time, time - last_time_,
                               s.iterations, s.density_error, s.kinetic_energy, s.potential_energy, s.fluid_particles,
                               s.step_ms));
    std::vector<double> values = read_probes(world);
    const double beyond = (world.clock() - time) / (world.clock() - last_time_);
    for (std::size_t i = 0; beyond > 0 && i < last_values_.size(); ++i) {
        if (std::isfinite(last_values_[i])) values[i] += beyond * (last_values_[i] - values[i]);
    }
    write_probes(time, values);
    last_time_ = time;
    last_values_ = std::move(values);
}

void RunLog::flush() {
    stats_.flush();
    probes_.flush();
}

}  // namespace wavetank
