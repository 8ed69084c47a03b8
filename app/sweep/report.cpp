#include "app/sweep/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>

#include "app/sweep/convergence.hpp"
#include "app/sweep/run_process.hpp"
#include "app/sweep/series.hpp"
#include "sim/io/formats.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

constexpr std::string_view spacing_path = "simulation.spacing";

struct RunResult {
    const SweepRun* run;
    RunOutcome outcome;
    std::map<std::string, double> measures;  ///< by column, such as "gauge.peak"

    double measure_or_nan(const std::string& name) const { return measures.contains(name) ? measures.at(name) : NAN; }
};

/// The probes, and the kinetic energy, so that a scene with no probe has something to compare.
/// `names` gains the columns that it lacks.
RunResult result_of(const SweepRun& run, const std::string& folder, double after, std::vector<std::string>& names) {
    if (!run.scene) return {&run, {.status = RunStatus::failed, .error = run.error}};
    RunResult result{&run, read_outcome(folder)};
    if (result.outcome.status != RunStatus::done) return result;
    const auto keep = [&](const Series& time, const Series& series) {
        const Measures found = measure(time, series, after);
        for (const auto& [suffix, value] :
             {std::pair(".mean", found.mean), {".peak", found.peak}, {".last", found.last}}) {
            const std::string name = series.name + suffix;
            result.measures.emplace(name, value);
            if (std::ranges::find(names, name) == names.end()) names.push_back(name);
        }
    };
    const std::vector<Series> probes = read_series(folder + "/probes.csv");
    for (std::size_t c = 1; c < probes.size(); ++c) keep(probes.front(), probes[c]);
    const std::vector<Series> stats = read_series(folder + "/stats.csv");
    const auto energy = std::ranges::find(stats, "kinetic_energy", &Series::name);
    if (energy != stats.end()) keep(stats.front(), *energy);
    return result;
}

Value cell_of(double number) {
    return std::isnan(number) ? Value() : Value(number);
}

ResultTable table_of_runs(const std::vector<RunResult>& results, const std::vector<std::string>& names) {
    ResultTable table;
    for (const SetParameter& change : results.front().run->changes) table.columns.push_back(change.path);
    table.columns.emplace_back("status");
    table.columns.insert(table.columns.end(), names.begin(), names.end());
    table.columns.insert(table.columns.end(), {"time", "fluid_particles", "state_hash", "warnings", "error", "folder"});
    for (const RunResult& result : results) {
        const RunOutcome& outcome = result.outcome;
        const bool ran = !outcome.state_hash.empty();
        std::vector<Value>& row = table.rows.emplace_back();
        for (const SetParameter& change : result.run->changes) row.push_back(change.value);
        row.emplace_back(std::string(name_of(outcome.status)));
        for (const std::string& name : names) row.push_back(cell_of(result.measure_or_nan(name)));
        row.insert(row.end(),
                   {cell_of(ran ? outcome.time : NAN), cell_of(ran ? outcome.fluid_particles : NAN), outcome.state_hash,
                    outcome.warnings, outcome.error, result.run->scene ? result.run->folder : std::string()});
    }
    return table;
}

/// The runs that differ in nothing but their spacing.
struct Refinement {
    std::vector<SetParameter> shared;
    std::vector<const RunResult*> runs;
};

std::vector<Refinement> refinements_in(const std::vector<RunResult>& results) {
    std::vector<Refinement> groups;
    for (const RunResult& result : results) {
        std::vector<SetParameter> shared = result.run->changes;
        const auto varied = std::erase_if(shared, [](const SetParameter& c) { return c.path == spacing_path; });
        if (varied == 0 || result.outcome.status != RunStatus::done) continue;
        auto group = std::ranges::find(groups, shared, &Refinement::shared);
        if (group == groups.end()) group = groups.insert(groups.end(), {shared, {}});
        group->runs.push_back(&result);
    }
    return groups;
}

ResultTable table_of_convergence(const std::vector<RunResult>& results, const std::vector<std::string>& names) {
    const auto spacing_of = [](const RunResult* result) { return result->run->scene->simulation.spacing; };
    ResultTable table;
    for (const SetParameter& change : results.front().run->changes) {
        if (change.path != spacing_path) table.columns.push_back(change.path);
    }
    table.columns.insert(table.columns.end(), {"measure", "order", "limit", "finest"});
    for (Refinement& group : refinements_in(results)) {
        std::array<AtSpacing, 3> finest{};
        if (group.runs.size() < finest.size()) continue;
        std::ranges::sort(group.runs, std::greater(), spacing_of);
        for (const std::string& name : names) {
            std::transform(group.runs.end() - finest.size(), group.runs.end(), finest.begin(), [&](const RunResult* r) {
                return AtSpacing{spacing_of(r), r->measure_or_nan(name)};
            });
            const Convergence fit = fit_convergence(finest).value_or(Convergence{NAN, NAN});
            std::vector<Value>& row = table.rows.emplace_back();
            for (const SetParameter& change : group.shared) row.push_back(change.value);
            row.insert(row.end(), {name, cell_of(fit.order), cell_of(fit.limit), cell_of(finest.back().value)});
        }
    }
    return table;
}

std::string csv_cell(const Value& value) {
    if (const auto* number = std::get_if<double>(&value)) return fmt::format("{:.12g}", *number);
    return value == Value() ? "" : csv_text(plain_text(value));
}

}  // namespace

std::string ResultTable::as_csv() const {
    std::string text;
    const auto add_row = [&](const std::vector<Value>& row) {
        for (std::size_t c = 0; c < row.size(); ++c) text += csv_cell(row[c]) + (c + 1 < row.size() ? ',' : '\n');
    };
    add_row({columns.begin(), columns.end()});
    for (const std::vector<Value>& row : rows) add_row(row);
    return text;
}

SweepReport write_sweep_report(const SweepPlan& plan, const std::string& folder, double after) {
    std::vector<std::string> names;
    std::vector<RunResult> results;
    for (const SweepRun& run : plan) results.push_back(result_of(run, folder + '/' + run.folder, after, names));
    SweepReport report{table_of_runs(results, names), table_of_convergence(results, names)};
    write_file_atomically(folder + "/sweep.csv", report.runs.as_csv());
    const std::string convergence_file = folder + "/convergence.csv";
    if (report.convergence.rows.empty()) {
        std::remove(convergence_file.c_str());
    } else {
        write_file_atomically(convergence_file, report.convergence.as_csv());
    }
    return report;
}

}  // namespace wavetank
