// What the command line asks of every case.
#pragma once

#include <string>
#include <vector>

#include "sim/compute/kernel.hpp"
#include "sim/scene/command.hpp"

namespace wavetank {

using Names = std::vector<std::string>;

struct CaseOptions {
    Backend backend = Backend::cpu;
    bool quick = false;
    std::string data;                   ///< a folder of laboratory curves, or empty
    Names only;                         ///< boundary methods, in place of each case's own
    std::string solver;                 ///< in place of the default; a paper's case keeps the paper's
    std::vector<SetParameter> changes;  ///< to `[simulation]` in every scene
    std::string out;                    ///< where failing scenes are kept, or empty
};

/// All boundary methods but `distance`, which is there to be wrong.
const Names& sound_methods();
const Names& all_methods();
const Names& all_solvers();
bool can_use(const std::string& solver, const std::string& method);

/// The methods that `options` asks for, or else `quick` or `full`, but for those that its solver cannot use.
Names methods_for(const CaseOptions& options, const Names& full = sound_methods(),
                  const Names& quick = {"density-map"});
/// The solver that `options` asks for, or else `own`.
Names solvers_for(const CaseOptions& options, const Names& own);

}  // namespace wavetank
