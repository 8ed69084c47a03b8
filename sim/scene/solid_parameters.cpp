// The keys of [[solid]], [[cloth]] and [[heater]].
#include "sim/scene/table.hpp"

namespace wavetank {
namespace {

void describe_lattice(Table& t, int& half_width, std::vector<Vec4>& pins, double& interface_tension) {
    t.number("half_width", half_width, "particles", "Of the regions that keep their shape. Wider is stiffer.")
        .range(1, 3)
        .slider(1, 3);
    t.points("pins", pins, 2, "Boxes in the world, as rows of [x0, y0, z0, x1, y1, z1]. What starts in one is fixed.");
    t.number("interface_tension", interface_tension, "",
             "How strongly fluid clings to its surface; from about 0.1, drops hang from it.")
        .range(0, 1000)
        .slider(0, 1)
        .restarts(false);
}

}  // namespace

void describe(Table& t, SolidDef& s) {
    describe_name(t, s.name);
    t.rows_restart(true);
    describe_shape(t, s.shape);
    t.number("hollow", s.hollow, "m", "Leaves only a wall of this thickness, and of one particle at least; 0 is solid.")
        .range(0, 1e4)
        .slider(0, 0.1);
    t.flag("open_top", s.open_top, "The hollow goes on up through the top.").applies(s.hollow > 0);
    describe_place(t, s);
    describe_material(t, s.material, MaterialUse::solid);
    describe_temperature(t, s.temperature);
    t.vector("velocity", s.velocity, "m/s", "At the start.").range(-1e4, 1e4).slider(-3, 3);
    t.vector("angular_velocity", s.angular_velocity, "°/s", "At the start.").slider(-720, 720);
    describe_lattice(t, s.half_width, s.pins, s.interface_tension);
}

void describe(Table& t, ClothDef& c) {
    describe_name(t, c.name);
    t.rows_restart(true);
    t.number("width", c.width, "m", "Along its own x.").range(1e-9, 1e4).slider(0.1, 2);
    t.number("length", c.length, "m", "Along its own z.").range(1e-9, 1e4).slider(0.1, 2);
    describe_place(t, c);
    describe_material(t, c.material, MaterialUse::solid);
    describe_temperature(t, c.temperature);
    t.choice("pinned", c.pinned, {"none", "corners", "edges", "two-edges", "one-edge"}, "Where it is held.");
    describe_lattice(t, c.half_width, c.pins, c.interface_tension);
}

void describe(Table& t, HeaterDef& h) {
    describe_name(t, h.name);
    describe_place(t, h, false);
    t.number("radius", h.radius, "m", "Of the ball that it heats.").range(1e-9, 1e4).slider(0.02, 0.5);
    t.number("power", h.power, "W", "Shared by the particles in the ball; negative cools.")
        .range(-1e12, 1e12)
        .slider(-1e5, 1e5);
    t.flag("enabled", h.enabled, "Off shuts it.");
}

}  // namespace wavetank
