// stats.csv and probes.csv.
#pragma once

#include <vector>

#include "sim/io/csv_log.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

class RunLog {
public:
    /// With `continues`, the rows that an earlier run wrote up to the world's time stay, and so do their columns.
    RunLog(const std::string& folder, const World& world, bool continues = false);

    /// Call it after each step. If the step passed `until`, its rows are those of that moment.
    void add_step(const World& world, double until = 1e300);
    void flush();

private:
    std::vector<double> read_probes(const World& world);
    void write_probes(double time, const std::vector<double>& values);

    CsvLog stats_;
    CsvLog probes_;
    double last_time_;
    std::vector<double> last_values_;
};

}  // namespace wavetank
