// What a sweep found, gathered from the folders of its runs.
#pragma once

#include <string>
#include <vector>

#include "app/sweep/plan.hpp"

namespace wavetank {

struct ResultTable {
    std::vector<std::string> columns;
    std::vector<std::vector<Value>> rows;  ///< an unset value is an empty cell

    std::string as_csv() const;
};

struct SweepReport {
    ResultTable runs;
    /// A row for each measure, and each combination of the other values with which three spacings are done.
    ResultTable convergence;
};

/// Writes sweep.csv, and convergence.csv if that has rows. Means and peaks start at the time `after`.
SweepReport write_sweep_report(const SweepPlan& plan, const std::string& folder, double after);

/// Writes a plot for each probe and the contact sheet. Needs a current OpenGL context. Returns lines for the user.
std::vector<std::string> write_sweep_pictures(const SweepPlan& plan, const std::string& folder);

}  // namespace wavetank
