// The grid, the axes and the scale of the 2D view.
#pragma once

#include "render/flat/flat_view.hpp"
#include "render/overlay.hpp"

namespace wavetank {

struct Axes {
    FlatView view;
    Bounds stage;
    Vec4 origin;  ///< added to what the labels say
    Vec4 ink;
    float text_size;

    /// Faint lines, for under everything.
    void add_grid(Overlay& overlay) const;
    /// Ticks along the stage's floor and left side, or along the picture's edges if those are out of sight, and a bar
    /// of a round length.
    void add_labels(Overlay& overlay) const;

private:
    struct Tick {
        double value;
        float pixel;
    };

    float interval() const;
    std::vector<Tick> ticks(int axis) const;
    void add_scale(Overlay& overlay) const;
};

}  // namespace wavetank
