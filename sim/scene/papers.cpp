#include "sim/scene/papers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

struct SchemeKey {
    std::string_view name;
    bool (*same)(const SimulationDef&, const SimulationDef&);
    void (*copy)(const SimulationDef& from, SimulationDef& to);
};

template <auto Field>
constexpr SchemeKey key(std::string_view name) {
    return {name, [](const SimulationDef& a, const SimulationDef& b) { return a.*Field == b.*Field; },
            [](const SimulationDef& from, SimulationDef& to) { to.*Field = from.*Field; }};
}

/// A key's place here is its bit in StatedKeys.
constexpr std::array keys{key<&SimulationDef::solver>("solver"),
                          key<&SimulationDef::boundary>("boundary"),
                          key<&SimulationDef::solver_form>("solver_form"),
                          key<&SimulationDef::tolerance>("tolerance"),
                          key<&SimulationDef::cfl>("cfl"),
                          key<&SimulationDef::spray_share>("spray_share"),
                          key<&SimulationDef::max_iterations>("max_iterations"),
                          key<&SimulationDef::warm_start>("warm_start"),
                          key<&SimulationDef::iteration>("iteration"),
                          key<&SimulationDef::actual_volumes>("actual_volumes"),
                          key<&SimulationDef::coupled_solve>("coupled_solve"),
                          key<&SimulationDef::eased_overlap>("eased_overlap"),
                          key<&SimulationDef::xsph>("xsph"),
                          key<&SimulationDef::least_viscosity>("least_viscosity"),
                          key<&SimulationDef::shear_correction>("shear_correction"),
                          key<&SimulationDef::noise_filter>("noise_filter"),
                          key<&SimulationDef::steady_pressure>("steady_pressure"),
                          key<&SimulationDef::air_pressure>("air_pressure"),
                          key<&SimulationDef::seepage>("seepage"),
                          key<&SimulationDef::placement>("placement"),
                          key<&SimulationDef::guard>("guard"),
                          key<&SimulationDef::sample_layout>("sample_layout"),
                          key<&SimulationDef::triangle_rule>("triangle_rule"),
                          key<&SimulationDef::rest_density_masses>("rest_density_masses"),
                          key<&SimulationDef::solid_seal>("solid_seal")};

/// Null if no paper sets it.
const SchemeKey* find_key(std::string_view name) {
    const auto found = std::ranges::find(keys, name, &SchemeKey::name);
    return found == keys.end() ? nullptr : &*found;
}

std::uint64_t bit_of(const SchemeKey& key) {
    return std::uint64_t{1} << (&key - keys.data());
}

bool is_own(const SimulationDef& settings, const SchemeKey& key) {
    return (settings.stated.bits & bit_of(key)) != 0 || !key.same(settings, settings_of_paper(settings.paper));
}

/// What all five papers have in common.
SimulationDef without_our_additions() {
    SimulationDef s;
    s.solver_form = SolverForm::published;
    s.iteration = Iteration::jacobi;
    s.placement = WallPlacement::published;
    s.spray_share = 0;
    s.coupled_solve = false;
    s.eased_overlap = false;
    s.shear_correction = false;
    s.noise_filter = 0;
    s.steady_pressure = false;
    s.air_pressure = 0;
    s.seepage = false;
    s.guard = false;
    s.solid_seal = false;
    return s;
}

}  // namespace

SimulationDef settings_of_paper(Paper paper) {
    SimulationDef s = paper == Paper::none ? SimulationDef() : without_our_additions();
    s.paper = paper;
    switch (paper) {
        case Paper::none: break;
        case Paper::koschier:  // section 6; it gives no figure for XSPH or the warm start, so these are Band's
            s.solver = SolverKind::dfsph;
            s.boundary = BoundaryKind::density_map;
            s.warm_start = 0.5;
            s.xsph = 0.05;
            break;
        case Paper::chang:  // section 5.1; it says neither when to stop nor how the fluid is calmed
            s.solver = SolverKind::pbf;
            s.boundary = BoundaryKind::semi_analytical;
            s.triangle_rule = TriangleRule::paper;
            s.warm_start = 0;
            s.tolerance = 1e-3;
            s.xsph = 0.05;
            break;
        case Paper::shao:  // algorithm 1 and table 1, whose step is misprinted
            s.solver = SolverKind::pcisph;
            s.boundary = BoundaryKind::corrected;
            s.sample_layout = SampleLayout::regular;
            s.warm_start = 0;
            s.max_iterations = 3;
            s.cfl = 0.2;
            s.least_viscosity = 5e-5;
            break;
        case Paper::karrer:  // sections 3.1 and 4.1, with the IISPH of Ihmsen et al. 2014
            s.solver = SolverKind::iisph;
            s.boundary = BoundaryKind::consistent;
            s.warm_start = 0.5;
            s.rest_density_masses = true;
            break;
        case Paper::band:  // sections 2.3, 2.4 and 3.1
            s.solver = SolverKind::iisph;
            s.boundary = BoundaryKind::pressure;
            s.sample_layout = SampleLayout::regular;
            s.actual_volumes = true;
            s.warm_start = 1;
            s.xsph = 0.05;
            break;
    }
    return s;
}

void adopt_paper(SimulationDef& settings, Paper paper) {
    const SimulationDef theirs = settings_of_paper(paper);
    for (const SchemeKey& key : keys) {
        if (is_own(settings, key)) {
            settings.stated.bits |= bit_of(key);
        } else {
            key.copy(theirs, settings);
        }
    }
    settings.paper = paper;
}

std::vector<std::string_view> scheme_keys() {
    std::vector<std::string_view> names;
    names.reserve(keys.size());
    for (const SchemeKey& key : keys) names.push_back(key.name);
    return names;
}

bool is_scheme_key(std::string_view key) {
    return find_key(key) != nullptr;
}

bool is_own_key(const SimulationDef& settings, std::string_view key) {
    return is_scheme_key(key) && is_own(settings, *find_key(key));
}

void state_key(SimulationDef& settings, std::string_view key) {
    settings.stated.bits |= bit_of(*find_key(key));
}

std::string stated_keys(const SimulationDef& settings) {
    const SimulationDef theirs = settings_of_paper(settings.paper);
    std::vector<std::string_view> names;
    for (const SchemeKey& key : keys) {
        if ((settings.stated.bits & bit_of(key)) != 0 && key.same(settings, theirs)) names.push_back(key.name);
    }
    return joined(names, " ");
}

void set_stated_keys(SimulationDef& settings, std::string_view names) {
    std::uint64_t bits = 0;
    for (const std::string_view name : split(names, ' ')) {
        if (name.empty()) continue;
        if (!is_scheme_key(name)) {
            throw InputError(
                fmt::format("{} is no key that a paper sets; {}", in_quotes(name), suggestion(name, scheme_keys())));
        }
        bits |= bit_of(*find_key(name));
    }
    settings.stated.bits = bits;
}

}  // namespace wavetank
