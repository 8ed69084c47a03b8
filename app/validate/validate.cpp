#include "app/validate/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <sstream>

#include "app/validate/cases.hpp"
#include "app/validate/report.hpp"

#include "sim/system/files.hpp"

namespace wavetank {
namespace {

struct ValidationCase {
    std::string_view name;
    std::string_view title;
    Findings (*run)(const CaseOptions&);
    bool is_quick;
};

Findings vessels_case(const CaseOptions& options) {
    Findings found;
    add_solid_figures(found, "cloth as particles: ", hammock_case(options.backend, BoundaryKind::density_map));
    add_solid_figures(found, "cloth as triangles: ", hammock_case(options.backend, BoundaryKind::semi_analytical));
    add_solid_figures(found, "elastic box: ", elastic_box_case(options.backend));
    return found;
}

const std::vector<ValidationCase>& validation_cases() {
    static const std::vector<ValidationCase> cases{
        {"still-water", "water 20 spacings deep, against hydrostatics", still_water_case, true},
        {"pairs", "every solver with every boundary method", pairs_case, true},
        {"switching", "changing the method under water", switching_case, true},
        {"slope", "a particle on a 30 degree slope, against Coulomb's law", slope_case, true},
        {"spinning-sphere", "water in a frictionless spinning sphere", spinning_sphere_case, true},
        {"thin-wall", "a jet at 10 m/s against a thin wall", thin_wall_case, true},
        {"buoyancy", "a ball 12 spacings across, against Archimedes", buoyancy_case, true},
        {"momentum", "a ball hits a weightless drop", momentum_case, true},
        {"machines", "a water wheel, meshing gears and a dragged box", machines_case, false},
        {"scale", "one dam break at 0.01, 1 and 100 times the size", scale_case, true},
        {"film", "a viscous film on a no-slip slope, against Nusselt", film_case, true},
        {"drop", "weightless water under surface tension", drop_case, true},
        {"standing-wave", "small waves in a tank, against linear theory", standing_wave_case, true},
        {"ice-cube", "ice melts in warm water, against calorimetry", solid_case<ice_cube_case>, false},
        {"conduction", "two halves of a bar, against the error function", solid_case<conduction_case>, true},
        {"stefan", "a melting front, against Stefan's solution", solid_case<stefan_case>, true},
        {"hammock", "a cloth and a thin elastic box hold a stream", vessels_case, false},
        {"surge-front", "Martin and Moyce 1952: a collapsing column", surge_front_case, true},
        {"kleefsman", "Kleefsman et al. 2005: a dam break against a box", kleefsman_case, true},
        {"kleefsman-projection", "the same with Chang's solver and walls", kleefsman_projection_case, false},
        {"sloshing", "SPHERIC test 10: a rolling tank", sloshing_case, true},
        {"map-error", "Koschier and Bender 2017: cubic against linear maps", map_error_case, true},
        {"sliding", "Koschier and Bender 2017: a grid of particles on a slope", sliding_case, true},
        {"pillar", "Band et al. 2018: iterations in a pillar of water", pillar_case, true},
        {"step-sweep", "Band et al. 2018: iterations against the step in a dam break", step_sweep_case, false},
        {"solid-angle", "Chang et al. 2020: a plane at any mesh resolution", solid_angle_case, true},
        {"kernel-size", "Chang et al. 2020: the first layer's density at any kernel size", kernel_size_case, true},
        {"penetration", "Shao et al. 2015: with and without the correction", penetration_case, true},
        {"time-split", "Shao et al. 2015: where a step's time goes", time_split_case, false},
        {"convergence", "Karrer: the residual of one solve", convergence_case, true},
        {"source-terms", "Karrer: volume drift and stability of the three source terms", source_terms_case, true},
        {"scaling", "Karrer: a step's time against the particle count", scaling_case, false},
        {"step-cost", "what each method costs, beside Koschier's and Chang's figures", step_cost_case, false},
        {"faults", "each kind of case fails when the physics is broken on purpose", faults_case, true}};
    return cases;
}

std::vector<ValidationCase> chosen_cases(const Options& options) {
    std::vector<ValidationCase> chosen;
    std::string names;
    for (const ValidationCase& entry : validation_cases()) {
        const bool named = std::count(options.cases.begin(), options.cases.end(), entry.name) > 0;
        if (named || (options.cases.empty() && (entry.is_quick || !options.quick))) chosen.push_back(entry);
        names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
    }
    for (const std::string& name : options.cases) {
        if (std::none_of(chosen.begin(), chosen.end(),
                         [&](const ValidationCase& entry) { return entry.name == name; })) {
            throw InputError(fmt::format("there is no validation case \"{}\"; the cases are {}", name, names));
        }
    }
    return chosen;
}

}  // namespace

int validate_command(const Options& options) {
    const std::vector<ValidationCase> cases = chosen_cases(options);
    const ScopedFault fault(fault_named(options.fault));
    std::vector<std::string> notes;
    CaseOptions case_options{start_backend(options, notes), options.quick, options.data, {}};
    std::istringstream methods(options.boundary);
    for (std::string method; std::getline(methods, method, ',');) {
        Scene trial;
        apply_command(trial, SetParameter{"simulation.boundary", method});
        case_options.only.push_back(method);
    }
    if (!options.data.empty() && !is_file(resolve_path(options.data, "spheric2_kleefsman/heights.csv"))) {
        throw InputError(
            fmt::format("{} is no folder of laboratory data: it has no spheric2_kleefsman/heights.csv", options.data));
    }
    const std::string folder = options.out.empty() ? "validation" : options.out;
    prepare_folder(folder);
    for (const std::string& note : notes) fmt::print(stderr, "{}\n", note);

    const std::string heading =
        fmt::format("wavetank validate{}{}; {}", options.quick ? " --quick" : "",
                    options.fault.empty() ? "" : " --fault " + options.fault, notes.empty() ? "" : notes.front());
    std::vector<CaseResult> results;
    int misses = 0;
    for (const ValidationCase& entry : cases) {
        const auto start = std::chrono::steady_clock::now();
        CaseResult& result = results.emplace_back(CaseResult{std::string(entry.name), std::string(entry.title), {}});
        try {
            result.findings = entry.run(case_options);
        } catch (const DivergedError& error) {
            result.findings.at_most(error.what(), 1, 0);
        }
        result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        misses += count_misses(result.findings);
        fmt::print("{}\n", report_text(result));
        std::fflush(stdout);
        // After each case, so that an interrupted run keeps what it has.
        write_file_atomically(folder + "/report.html", report_html(results, heading));
        for (std::size_t k = 0; k < result.findings.charts.size(); ++k) {
            write_file(fmt::format("{}/{}-{}.svg", folder, entry.name, k + 1), chart_svg(result.findings.charts[k]));
        }
    }
    fmt::print("{} misses; the report is {}/report.html\n", misses, folder);
    return misses == 0 ? 0 : 1;
}

}  // namespace wavetank
