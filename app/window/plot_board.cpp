#include "app/window/plot_board.hpp"

#include <algorithm>

namespace wavetank {

bool PlotBoard::open(const Scene& scene) {
    constexpr std::size_t most_at_first = 2;
    slots.clear();
    for (const PlotDef& plot : scene.plots) {
        if (slots.size() < most_at_first) slots.push_back({std::string(plot_prefix) + plot.name});
    }
    if (slots.empty()) slots = {{"energy"}, {"iterations"}};
    return !scene.plots.empty();
}

void PlotBoard::show(const std::string& id) {
    const auto found = std::ranges::find(slots, id, &PlotSlot::id);
    if (found != slots.end()) {
        std::rotate(slots.begin(), found, found + 1);
        return;
    }
    // The standard plots make way, and the scene's own move over.
    std::erase_if(slots, [](const PlotSlot& slot) { return !slot.id.starts_with(plot_prefix); });
    slots.insert(slots.begin(), {id});
    slots.resize(std::min(slots.size(), most_slots));
}

void PlotBoard::follow(const Scene& scene) {
    const std::vector<PlotChoice> choices = plot_choices(scene);
    const auto is_free = [&](const PlotChoice& choice) {
        return std::ranges::count(slots, choice.id, &PlotSlot::id) == 0;
    };
    for (PlotSlot& slot : slots) {
        if (std::ranges::count(choices, slot.id, &PlotChoice::id) == 0)
            slot = {std::ranges::find_if(choices, is_free)->id};
    }
}

std::vector<Plot> PlotBoard::plots(const Sandbox& sandbox, std::size_t count) const {
    const std::vector<Run> runs = sandbox.runs();
    const std::vector<Run> earlier = sandbox.comparing() ? std::vector<Run>() : sandbox.earlier_runs();
    std::vector<Plot> result;
    for (const PlotSlot& slot : std::span(slots).first(std::min(count, slots.size()))) {
        Plot& plot = result.emplace_back(plot_of(slot.id, runs, earlier));
        if (plot.over_time && sandbox.visited()) plot.marker = sandbox.time();
        if (slot.zoom) std::tie(plot.x_min, plot.x_max) = *slot.zoom;
    }
    return result;
}

}  // namespace wavetank
