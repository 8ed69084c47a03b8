// The keys of [camera], [render] and [foam].
#include "sim/scene/table.hpp"

namespace wavetank {

void describe(Table& t, CameraDef& c) {
    t.vector("position", c.position, "m", "Of the eye. Unset frames the whole scene.").slider(-5, 5);
    t.vector("target", c.target, "m", "What it looks at. Unset is the middle of the scene.").slider(-2, 2);
    t.number("fov", c.fov, "°", "The vertical field of view.").range(1, 150).slider(10, 90);
}

void describe(Table& t, RenderDef& r) {
    t.choice("view", r.view, {"particles", "surface", "mesh"}, "How the fluid is drawn.");
    t.choice("color", r.color, {"material", "speed", "pressure", "density", "temperature"}, "What colours particles.");
}

void describe(Table& t, FoamDef& f) {
    t.number("amount", f.amount, "", "How much spray, foam and bubbles there is; 0 is none.")
        .range(0, 100)
        .slider(0, 3);
    t.number("budget", f.budget, "", "The most such particles at one time.").range(0, 2e7).log_slider(1e3, 1e6);
}

}  // namespace wavetank
