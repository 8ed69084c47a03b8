// Makes plots of runs.
#pragma once

#include "app/compare/plot.hpp"
#include "app/compare/readings.hpp"

namespace wavetank {

struct PlotChoice {
    std::string id;  ///< such as "energy", "probe-" and a column of probes.csv, or "plot-" and the name of a [[plot]]
    std::string name;
};

/// The id of a [[plot]] has this before its name.
inline constexpr std::string_view plot_prefix = "plot-";

/// The scene's own plots come first.
std::vector<PlotChoice> plot_choices(const Scene& scene);
/// The [[plot]] that would show the same. Nothing for the two that no formula gives: "residual" and "stages".
std::optional<PlotDef> definition_of(const std::string& id, const Scene& scene);
/// Each view has its own curves. Those of earlier runs are faint. What is wrong with a formula is in `Plot::problem`.
Plot plot_of(const std::string& id, std::span<const Run> views, std::span<const Run> earlier = {});

}  // namespace wavetank
