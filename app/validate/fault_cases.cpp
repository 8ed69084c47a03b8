// A check that cannot fail proves nothing. Each kind of case is run again with the physics broken.
#include "app/validate/cases.hpp"
#include "app/validate/report.hpp"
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
        const char* name;
        Findings (*run)(const CaseOptions&);
        const char* fault;
        bool is_quick;
    };
    Findings found;
    for (const Trial& trial : {Trial{"still-water", still_water_case, "kernel-norm", false},
                               {"still-water", still_water_case, "wall-offset", false},
                               {"spinning-sphere", spinning_sphere_case, "wall-offset", false},
                               {"momentum", momentum_case, "lost-reaction", true},
                               {"buoyancy", buoyancy_case, "lost-reaction", false},
                               {"film", film_case, "kernel-norm", true},

                               {"stefan", solid_case<stefan_case>, "kernel-norm", true},

                               {"surge-front", surge_front_case, "wall-offset", false},
                               {"sloshing", sloshing_case, "kernel-norm", false}}) {
        if ((options.quick && !trial.is_quick) || (trial.run == sloshing_case && options.data.empty())) continue;
        const ScopedFault fault(fault_named(trial.fault));
        int misses = 1;
        try {
            misses = count_misses(trial.run({options.backend, true, options.data, {"density-map"}}));
        } catch (const DivergedError& error) {
            found.remarks.emplace_back(error.what());
        }
        found.at_least(fmt::format("{} with {}: misses", trial.name, trial.fault), misses, 1);
    }
    return found;
}

}  // namespace wavetank
