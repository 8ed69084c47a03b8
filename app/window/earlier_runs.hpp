// What the last few runs of a scene measured, for the faint curves of its plots.
#pragma once

#include "app/compare/readings.hpp"
#include "app/window/lane.hpp"

namespace wavetank {

class EarlierRuns {
public:
    /// A run replaces an earlier one with the same settings. If `outdated`, the design has changes to its start that
    /// the run has not seen.
    void add(const Scene& design, const Lane& lane, bool outdated);
    /// Latest first, each named by the settings in which it differs from `design`.
    std::vector<Run> runs(const Scene& design) const;

private:
    struct Kept {
        Scene design;
        Scene end;
        Trace trace;
    };

    std::deque<Kept> kept_;
};

}  // namespace wavetank
