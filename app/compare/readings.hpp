// Works out formulas over what a run has measured.
#pragma once

#include "app/compare/trace.hpp"
#include "sim/scene/formula.hpp"

namespace wavetank {

/// A run that goes on, or an earlier one.
struct Run {
    const Scene* scene = nullptr;  ///< as it is at the end of the trace
    const Trace* trace = nullptr;
    double now = 0;  ///< the moment shown
    std::string label;
    const World* world = nullptr;  ///< null for an earlier run
};

using Column = std::vector<double>;

/// Where a formula is worked out: at some times, or along a row of probes.
struct Samples {
    Column times;
    const ProbeDef* row = nullptr;
    std::vector<int> points;  ///< of the row, from 0; one for each time
    Column abscissa;          ///< what `x` stands for outside a row

    static Samples along(const ProbeDef& row, double time);
};

/// These throw InputError if a formula names what the run does not have. What was not measured is not a number.
class Readings {
public:
    /// `views` are what `view(N, FORMULA)` reads.
    explicit Readings(const Run& run, std::span<const Run> views = {}) : run_(run), views_(views) {}

    Column evaluate(const Formula& formula, const Samples& samples) const;
    double value(const Formula& formula, double time) const { return evaluate(formula, {{time}}).front(); }
    double value(const Formula& formula) const { return value(formula, run_.now); }

    /// The row of probes that the formula runs along, if any.
    const ProbeDef* row_in(const Formula& formula) const;
    /// Whether it needs a probe or a measure, and so cannot run ahead of the run.
    bool is_measured(const Formula& formula) const;
    /// What a bare probe or measure is, such as "pressure (Pa)"; empty for any other formula.
    std::string quantity_of(const Formula& formula) const;

private:
    const ProbeDef* probe_of(std::string_view name) const;
    Column named(const std::string& name, const Samples& samples) const;
    Column probed(const ProbeDef& probe, const std::string& name, const Samples& samples) const;
    Column setting(const std::string& name, const Samples& samples) const;
    Column over_time(const Formula& call, const Samples& samples) const;
    Column over_row(const Formula& call, const Samples& samples) const;

    const Run& run_;
    std::span<const Run> views_;
};

}  // namespace wavetank
