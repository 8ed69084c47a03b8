// The keys of [[fluid]], [[emitter]] and [[drain]].
#include "sim/scene/table.hpp"

namespace wavetank {

void describe(Table& t, FluidDef& f) {
    describe_name(t, f.name);
    t.rows_restart(true);
    describe_shape(t, f.shape, f.points.empty());
    describe_place(t, f);
    describe_material(t, f.material, MaterialUse::fluid);
    describe_temperature(t, f.temperature);
    t.vector("velocity", f.velocity, "m/s", "At the start.").range(-1e4, 1e4).slider(-3, 3);
    t.vector("angular_velocity", f.angular_velocity, "°/s", "At the start, about `position`.").slider(-720, 720);
    t.points("points", f.points, 1, "Rows of [x, y, z] in the fluid's own frame: the particles, in place of a shape.");
}

void describe(Table& t, EmitterDef& e) {
    const bool disc = e.nozzle == Nozzle::disc;
    describe_name(t, e.name);
    describe_place(t, e);
    t.choice("nozzle", e.nozzle, {"disc", "rectangle"}, "The shape of the opening.");
    t.number("radius", e.radius, "m", "Of a disc.").range(1e-9, 1e4).slider(0.01, 0.2).applies(disc);
    t.number("width", e.width, "m", "Of a rectangle.").range(1e-9, 1e4).slider(0.02, 0.5).applies(!disc);
    t.number("height", e.height, "m", "Of a rectangle.").range(1e-9, 1e4).slider(0.02, 0.5).applies(!disc);
    t.vector("direction", e.direction, "", "Of the stream, before `rotation`.");
    t.number("speed", e.speed, "m/s", "Of the stream.").range(0, 1e4).slider(0, 6);
    t.number("start", e.start, "s", "When it begins to pour.").range(0, 1e9).slider(0, 10);
    t.number("stop", e.stop, "s", "When it stops.").range(0, 1e9).log_slider(0.1, 1e9);
    t.flag("enabled", e.enabled, "Off shuts it.");
    describe_material(t, e.material, MaterialUse::emitter);
    describe_temperature(t, e.temperature);
}

void describe(Table& t, DrainDef& d) {
    describe_name(t, d.name);
    describe_place(t, d);
    t.vector("size", d.size, "m", "The sides of the box.").range(0, 1e6).slider(0.02, 2);
    t.flag("enabled", d.enabled, "Off shuts it.");
    t.flag("outside", d.outside, "Removes the fluid that is outside the box, instead of inside.");
}

}  // namespace wavetank
