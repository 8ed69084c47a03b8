#include "app/validate/case_options.hpp"

namespace wavetank {

const Names& sound_methods() {
    static const Names names{"mirrored",    "consistent", "pressure",       "corrected",
                             "density-map", "volume-map", "semi-analytical"};
    return names;
}

const Names& all_methods() {
    static const Names names = [] {
        Names all = sound_methods();
        all.emplace_back("distance");
        return all;
    }();
    return names;
}

const Names& all_solvers() {
    static const Names names{"dfsph", "iisph", "pcisph", "pbf", "projection"};
    return names;
}

bool can_use(const std::string& solver, const std::string& method) {
    return method != "pressure" || solver == "dfsph" || solver == "iisph";
}

Names methods_for(const CaseOptions& options, const Names& full, const Names& quick) {
    Names methods = !options.only.empty() ? options.only : options.quick ? quick : full;
    if (!options.solver.empty())
        std::erase_if(methods, [&](const std::string& method) { return !can_use(options.solver, method); });
    return methods;
}

Names solvers_for(const CaseOptions& options, const Names& own) {
    return options.solver.empty() ? own : Names{options.solver};
}

}  // namespace wavetank
