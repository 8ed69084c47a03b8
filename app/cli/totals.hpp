// What a run adds up, for summary.json and the benchmark.
#pragma once

#include "app/cli/options.hpp"
#include "sim/io/formats.hpp"

namespace wavetank {

/// Sums of equal steps miss a round time by rounding, which must not cost another step.
inline bool has_reached(double clock, double time) {
    return clock >= time * (1 - 1e-12);
}

struct Totals {
    double start = 0;  ///< simulated
    double end = 0;
    std::int64_t steps = 0;
    double iterations = 0;
    double step_seconds = 0;
    double stepped_time = 0;
    double compression_integral = 0;

    void add(const StepStats& step);
    double mean_compression() const { return stepped_time > 0 ? compression_integral / stepped_time : 0; }
    double mean_iterations() const { return steps > 0 ? iterations / static_cast<double>(steps) : 0; }
};

/// The keys of summary.json.
JsonObject summary_of(const Launch& launch, const Totals& totals);

}  // namespace wavetank
