#include "app/validate/validate.hpp"

#include <fmt/core.h>

#include <chrono>
#include <sstream>

#include "app/validate/cases.hpp"
#include "app/validate/catalogue.hpp"
#include "app/validate/report/chart_svg.hpp"
#include "app/validate/report/known_misses.hpp"
#include "app/validate/report/report.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

std::vector<ValidationCase> chosen_cases(const Options& options) {
    std::vector<ValidationCase> chosen;
    chosen.reserve(validation_cases().size());
    for (const std::string& name : options.cases) chosen.push_back(find_case(name));
    for (const ValidationCase& entry : validation_cases()) {
        if (options.cases.empty() && (entry.is_quick || !options.quick)) chosen.push_back(entry);
    }
    return chosen;
}

/// Throws InputError for what no case could run with.
CaseOptions case_options_of(const Options& options, Backend backend) {
    CaseOptions chosen{.backend = backend,
                       .quick = options.quick,
                       .data = options.data,
                       .solver = options.solver,
                       .out = options.out.empty() ? "validation" : options.out};
    Scene trial;
    if (!options.solver.empty()) apply_command(trial, SetParameter{"simulation.solver", options.solver});
    for (const std::string& text : options.sets) {
        const SetParameter& change = chosen.changes.emplace_back(parse_assignment(text));
        if (!change.path.starts_with("simulation."))
            throw InputError(fmt::format("--set {}: the cases share only the keys of [simulation]", text));
        if (change.path == "simulation.solver" || change.path == "simulation.boundary")
            throw InputError(fmt::format("--set {}: use --solver or --boundary, which the cases know of", text));
        apply_command(trial, change);
    }
    if (options.boundary == "all") {
        chosen.only = sound_methods();
    } else {
        std::istringstream methods(options.boundary);
        for (std::string method; std::getline(methods, method, ',');) {
            apply_command(trial, SetParameter{"simulation.boundary", method});
            chosen.only.push_back(method);
        }
    }
    if (!options.data.empty() && !is_file(resolve_path(options.data, "spheric2_kleefsman/heights.csv"))) {
        throw InputError(
            fmt::format("{} is no folder of laboratory data: it has no spheric2_kleefsman/heights.csv", options.data));
    }
    return chosen;
}

std::string command_text(const Options& options) {
    std::string text = options.quick ? "wavetank validate --quick" : "wavetank validate";
    if (!options.boundary.empty()) text += " --boundary " + options.boundary;
    if (!options.solver.empty()) text += " --solver " + options.solver;
    for (const std::string& change : options.sets) text += " --set " + change;
    if (!options.fault.empty()) text += " --fault " + options.fault;
    return text;
}

CaseResult run_case(const ValidationCase& entry, const CaseOptions& options) {
    const auto start = std::chrono::steady_clock::now();
    CaseResult result{std::string(entry.name), std::string(entry.title), {}};
    try {
        result.findings = entry.run(options);
    } catch (const DivergedError& error) {
        result.findings.at_most("diverged", 1, 0);
        result.findings.remarks.emplace_back(error.what());
    }
    result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return result;
}

}  // namespace

int validate_command(const Options& options) {
    const std::vector<ValidationCase> cases = chosen_cases(options);
    const ScopedFault fault(fault_named(options.fault));
    std::vector<std::string> notes;
    const CaseOptions case_options = case_options_of(options, start_backend(options, notes));
    const std::string& folder = case_options.out;
    prepare_folder(folder);
    for (const std::string& note : notes) fmt::print(stderr, "{}\n", note);

    const std::string heading = fmt::format("{}; {}", command_text(options), notes.empty() ? "" : notes.front());
    const bool has_default_settings = options.solver.empty() && options.sets.empty();
    std::vector<CaseResult> results;
    int misses = 0;
    for (const ValidationCase& entry : cases) {
        CaseResult& result = results.emplace_back(run_case(entry, case_options));
        if (has_default_settings) mark_known_misses(result.findings, entry.name, options.quick);
        misses += count_figures(result.findings, Verdict::miss);
        fmt::print("{}\n", report_text(result));
        std::fflush(stdout);
        // After each case, so that an interrupted run keeps what it has.
        write_file_atomically(folder + "/report.html", report_html(results, heading));
        write_file_atomically(folder + "/figures.csv", report_csv(results, options.quick ? "quick" : "full"));
        for (std::size_t k = 0; k < result.findings.charts.size(); ++k) {
            write_file(fmt::format("{}/{}-{}.svg", folder, entry.name, k + 1), chart_svg(result.findings.charts[k]));
        }
    }
    fmt::print("{}; the report is {}/report.html\n", report_summary(results), folder);
    return misses == 0 ? 0 : 1;
}

}  // namespace wavetank
