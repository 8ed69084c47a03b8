// Times several worlds in turns, so that a machine whose speed drifts treats them all alike.
#pragma once

#include <functional>

#include "app/cli/totals.hpp"

namespace wavetank {

struct Runner {
    World world;
    std::function<void()> before_turn;  ///< may be empty
    Totals totals;

    double step_ms() const { return 1000 * totals.step_seconds / static_cast<double>(totals.steps); }
};

inline void race(std::vector<Runner>& runners, double until) {
    constexpr int turns = 20;
    for (int turn = 1; turn <= turns; ++turn) {
        for (Runner& runner : runners) {
            if (runner.before_turn) runner.before_turn();
            while (!has_reached(runner.world.clock(), until * turn / turns)) {
                runner.world.step();
                runner.totals.add(runner.world.stats());
            }
        }
    }
}

}  // namespace wavetank
