// Which plots the window shows.
#pragma once

#include "app/compare/plotting.hpp"
#include "app/window/sandbox.hpp"

namespace wavetank {

struct PlotSlot {
    std::string id;                                 ///< see PlotChoice
    std::optional<std::pair<double, double>> zoom;  ///< the ends of the x axis
};

class PlotBoard {
public:
    static constexpr std::size_t most_slots = 3;

    /// Takes the scene's own plots, and returns whether it has any.
    bool open(const Scene& scene);
    /// Brings a plot into the first slot.
    void show(const std::string& id);
    /// A slot whose plot has been deleted or renamed gets another.
    void follow(const Scene& scene);
    /// Those of the first `count` slots.
    std::vector<Plot> plots(const Sandbox& sandbox, std::size_t count = most_slots) const;

    std::vector<PlotSlot> slots;
};

}  // namespace wavetank
