// The keys of the scene itself, [[probe]], [[event]] and [hand].
#include "sim/scene/probe_kinds.hpp"
#include "sim/scene/table.hpp"

namespace wavetank {

void describe(Table& t, Scene& scene) {
    t.text("title", scene.title, "Shown in the window and the gallery.");
    t.vector(
         "origin", scene.origin, "m",
         "Added to every position in the output files. A scene file that lies far from zero is moved here by itself.")
        .range(-1.6e7, 1.6e7)
        .restarts();
}

void describe(Table& t, ProbeDef& p) {
    describe_name(t, p.name);
    t.choice("kind", p.kind,
             {"height", "pressure", "velocity", "temperature", "force", "torque", "pose", "rotation", "submerged",
              "density", "flow", "volume", "ruler"},
             "What it measures. `height` is that of the water's surface, along the axis that gravity starts against. "
             "The kinds from `force` to "
             "`submerged` take a body, the others a position.");
    // These two can follow a point of a soft solid.
    const bool follows = p.kind == ProbeKind::pose || p.kind == ProbeKind::rotation;
    t.vector("position", p.position, "m", "Where it measures.").slider(-2, 2).applies(follows || !p.takes_body());
    t.text("body", p.body, "The body measured; or the body that `position` is relative to, and rides on.");
    t.number("average", p.average, "s", "A reading is the mean over this many seconds; 0 is each step's own.")
        .range(0, 1000)
        .slider(0, 2);
    t.vector("to", p.to, "m", "Makes a row of probes from `position` to here. For a ruler, its far end, in the world.")
        .slider(-2, 2)
        .applies(measures_at_a_point(p.kind) || p.kind == ProbeKind::ruler);
    t.number("points", p.points, "", "In a row.").range(2, 200).slider(2, 40).applies(is_row(p));
    t.vector("size", p.size, "m",
             "Of the box of `volume`, or of the plane of `flow`, which lies across its least side.")
        .range(0, 1e6)
        .slider(0, 2)
        .applies(p.kind == ProbeKind::flow || p.kind == ProbeKind::volume);
}

void describe(Table& t, EventDef& e) {
    t.number("at", e.at, "s", "When it happens.").range(0, 1e9).slider(0, 10);
    t.text("set", e.set, "The path of a parameter, such as `body.ball.density`.");
    t.add({.key = "value",
           .kind = ValueKind::any,
           .help = "Its new value.",
           .get = [&e] { return e.value; },
           .set = [&e](const Value& value) { e.value = value; }});
}

void describe(Table& t, HandDef& h) {
    t.text("holds", h.holds, "The body, solid or cloth that a spring pulls; empty holds nothing.");
    t.vector("anchor", h.anchor, "m", "The point held, in that thing's own frame.");
    t.vector("target", h.target, "m", "Where the spring pulls it.").slider(-2, 2);
    t.vector("position", h.position, "m", "Of the torch and the spoon.").slider(-2, 2);
    t.number("radius", h.radius, "m", "Of the torch and the spoon.").range(1e-9, 1e4).slider(0.02, 0.3);
    t.number("power", h.power, "W", "Of the torch; negative cools.").range(-1e12, 1e12).slider(-1e6, 1e6);
    t.flag("stirs", h.stirs, "The spoon is in the water.");
    t.vector("velocity", h.velocity, "m/s", "Of the spoon.").range(-1e4, 1e4).slider(-3, 3);
    t.flag("dyes", h.dyes, "A brush, as large as the spoon and in its place, colours the liquid.");
    t.color("dye", h.dye, "Of the brush.");
    t.text("keeps", h.keeps, "Paths that events leave alone, separated by semicolons. The window adds what you set.");
}

}  // namespace wavetank
