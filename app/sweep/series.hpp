// The columns of a run's probes.csv or stats.csv, and what a sweep keeps of each.
#pragma once

#include <string>
#include <vector>

namespace wavetank {

struct Series {
    std::string name;
    std::vector<double> values;  ///< NaN for an empty cell
};

/// The first is the time. Empty if there is no such file.
std::vector<Series> read_series(const std::string& path);

struct Measures {
    double mean;  ///< over time, so that short steps count for less
    double peak;  ///< the value furthest from zero, with its sign
    double last;
};

/// Of the part from the time `after` on. What has no reading there is NaN.
Measures measure(const Series& time, const Series& series, double after);

}  // namespace wavetank
