// The keys of [[fluid]], [[emitter]], [[drain]], [[wavemaker]], [[absorber]] and [[dye]].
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
    t.number("radius", e.radius, "m", "Of a disc. In 2D the opening is a slot, twice this wide.")
        .range(1e-9, 1e4)
        .slider(0.01, 0.2)
        .applies(disc);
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
    t.number("level", d.level, "m", "Makes it an outlet, which lets out only what keeps the surface at this height.")
        .slider(0, 1)
        .applies(!d.outside);
}

void describe(Table& t, WavemakerDef& w) {
    const bool repeats = w.kind != WaveKind::solitary;
    const bool sea = w.kind == WaveKind::jonswap;
    describe_name(t, w.name);
    t.vector("position", w.position, "m", "The paddle's face rests at this x, and reaches across the tank.")
        .slider(-2, 2);
    t.choice("kind", w.kind, {"regular", "solitary", "jonswap"}, "Equal waves, a single hump, or a random sea.");
    t.number("height", w.height, "m",
             "From crest to trough. Of a solitary wave, above still water. Of a sea, the significant height.")
        .range(0, 1e4)
        .slider(0, 0.3);
    t.number("period", w.period, "s", "Of the waves. Of a sea, at the peak of its spectrum.")
        .range(1e-4, 1e4)
        .slider(0.4, 3)
        .applies(repeats);
    t.number("peakedness", w.peakedness, "", "The γ of a sea's spectrum; 1 is that of Pierson and Moskowitz.")
        .range(1, 20)
        .slider(1, 7)
        .applies(sea);
    t.number("seed", w.seed, "", "Another number gives another sea.").range(0, 1e9).slider(1, 20).applies(sea);
    t.number("ramp", w.ramp, "periods", "How long the waves take to grow, and to die down.")
        .range(0, 1000)
        .slider(0, 5)
        .applies(repeats);
    t.number("start", w.start, "s", "When it starts.").range(0, 1e9).slider(0, 10);
    t.number("stop", w.stop, "s", "When it begins to wind down.").range(0, 1e9).log_slider(0.1, 1e9).applies(repeats);
    t.flag("enabled", w.enabled, "Off brings it back to rest. On again starts it anew.");
    t.number("depth", w.depth, "m", "Of still water at the paddle. Unset measures it as the paddle starts.")
        .range(1e-6, 1e4)
        .slider(0.05, 1);
}

void describe(Table& t, AbsorberDef& a) {
    describe_name(t, a.name);
    describe_place(t, a);
    t.vector("size", a.size, "m", "The sides of the box. Make it a wavelength long, and higher than the crests.")
        .range(0, 1e6)
        .slider(0.02, 3);
    t.number("strength", a.strength, "", "Multiplies its drag, which is chosen to reflect least.")
        .range(0, 1000)
        .slider(0, 4);
    t.vector("current", a.current, "m/s", "The velocity that it calms the water to.").range(-1e4, 1e4).slider(-2, 2);
    t.flag("enabled", a.enabled, "Off lets waves through.");
}

void describe(Table& t, DyeDef& d) {
    describe_name(t, d.name);
    describe_place(t, d);
    t.vector("size", d.size, "m", "The sides of the box.").range(0, 1e6).slider(0.01, 1);
    t.color("color", d.color, "Of the dye.");
    t.number("start", d.start, "s", "When it begins to colour.").range(0, 1e9).slider(0, 10);
    t.number("stop", d.stop, "s", "When it stops; 0 colours only what is there at the start.")
        .range(0, 1e9)
        .log_slider(0.1, 1e9);
    t.flag("enabled", d.enabled, "Off colours no more.");
}

}  // namespace wavetank
