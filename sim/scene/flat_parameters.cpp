// The keys of [flat].
#include "sim/scene/table.hpp"

namespace wavetank {

void describe(Table& t, FlatDef& f) {
    t.flag("enabled", f.enabled, "Off shows a 2D scene as a slab in the 3D view.");
    t.number("contours", f.contours, "", "About this many lines across the legend's range; 0 is none.")
        .range(0, 100)
        .slider(0, 30);
    t.flag("streamlines", f.streamlines, "Lines that follow the velocity at this moment.");
    t.number("trails", f.trails, "s", "Some particles show where they were for this long; 0 is none.")
        .range(0, 1000)
        .slider(0, 5);
    t.number("trail_count", f.trail_count, "", "About this many particles have a trail.")
        .range(1, 5000)
        .log_slider(10, 2000)
        .applies(f.trails > 0);
    t.flag("axes", f.axes, "Shows the axes, a grid and a scale.");
    t.vector("center", f.center, "m", "Of the part that is framed. Unset is the middle of the scene.").slider(-2, 2);
    t.vector("size", f.size, "m", "Of the part that is framed. Unset is the whole scene.").range(0, 1e6).slider(0.1, 4);
}

}  // namespace wavetank
