// A check that cannot fail proves nothing. Each kind of case must pass as it is, and miss with the physics broken.
#include "app/validate/cases.hpp"
#include "app/validate/catalogue.hpp"
#include "app/validate/report/known_misses.hpp"
#include "app/validate/report/report.hpp"
#include "app/validate/rig.hpp"
#include "sim/core/words.hpp"

namespace wavetank {

Fault fault_named(const std::string& name) {
    if (name.empty()) return Fault::none;
    if (name == "kernel-norm") return Fault::kernel_norm;
    if (name == "lost-reaction") return Fault::lost_reaction;
    if (name == "wall-offset") return Fault::wall_offset;
    throw InputError(
        fmt::format("--fault: {} is unknown; give kernel-norm, lost-reaction or wall-offset", in_quotes(name)));
}

Findings faults_case(const CaseOptions& options) {
    struct Trial {
        std::string_view name;
        const char* fault;
        bool is_quick;
    };
    const std::array trials{Trial{"still-water", "kernel-norm", false},     Trial{"still-water", "wall-offset", false},
                            Trial{"spinning-sphere", "wall-offset", false}, Trial{"momentum", "lost-reaction", true},
                            Trial{"buoyancy", "lost-reaction", false},      Trial{"film", "kernel-norm", true},
                            Trial{"stefan", "kernel-norm", true},           Trial{"surge-front", "wall-offset", false},
                            Trial{"sloshing", "kernel-norm", false}};
    Findings found;
    for (const Trial& trial : trials) {
        if ((options.quick && !trial.is_quick) || (trial.name == "sloshing" && options.data.empty())) continue;
        const auto misses_with = [&](Fault fault) {
            const ScopedFault scope(fault);
            try {
                Findings run = find_case(trial.name).run({options.backend, true, options.data, {"density-map"}});
                mark_known_misses(run, trial.name, true);
                return count_figures(run, Verdict::miss);
            } catch (const DivergedError& error) {
                found.remarks.emplace_back(error.what());
                return 1;
            }
        };
        found.trial(fmt::format("{}, {}", trial.name, trial.fault), [&] {
            found.at_most("misses without the fault", misses_with(Fault::none), 0);
            found.at_least("misses with it", misses_with(fault_named(trial.fault)), 1);
        });
    }
    return found;
}

}  // namespace wavetank
