#include "app/window/earlier_runs.hpp"

#include <algorithm>

#include "sim/scene/differences.hpp"

namespace wavetank {

void EarlierRuns::add(const Scene& design, const Lane& lane, bool outdated) {
    constexpr std::size_t most_runs = 5, least_steps = 20;
    if (lane.trace.times().size() < least_steps) return;
    Kept run{design, lane.world.scene(), lane.trace};
    for (const SetParameter& old : outdated ? differences(design, lane.start()) : std::vector<SetParameter>()) {
        if (!find_parameter(run.design, old.path).restarts) continue;
        set_parameter(run.design, old);
        set_parameter(run.end, old);
    }
    std::erase_if(kept_, [&](const Kept& other) { return run_alike(other.design, run.design); });
    kept_.push_front(std::move(run));
    if (kept_.size() > most_runs) kept_.pop_back();
}

std::vector<Run> EarlierRuns::runs(const Scene& design) const {
    constexpr std::size_t most_named = 2;
    std::vector<Run> result;
    for (const Kept& run : kept_) {
        std::vector<SetParameter> settings = differences(design, run.design);
        settings.resize(std::min(settings.size(), most_named));
        std::string label = settings.empty() ? "before" : "";
        for (const SetParameter& setting : settings) label += (label.empty() ? "" : " · ") + describe_setting(setting);
        result.push_back({&run.end, &run.trace, run.trace.times().back(), std::move(label)});
    }
    return result;
}

}  // namespace wavetank
