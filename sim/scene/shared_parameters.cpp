// The keys of names, places and materials.
#include "sim/scene/table.hpp"

namespace wavetank {

void describe_name(Table& t, std::string& name) {
    t.text("name", name, "What paths and other items call it. Unique in its section, and without dots.")
        .restarts(false);
}

void describe_place(Table& t, Placed& placed, bool turns) {
    t.vector("position", placed.position, "m", "Where its centre is; for a shape, the centre of the bounding box.")
        .slider(-2, 2);
    t.vector("rotation", placed.rotation, "°", "Turns it about x, then y, then z.").slider(-180, 180).applies(turns);
}

Row describe_temperature(Table& t, double& temperature) {
    return t.number("temperature", temperature, "°C", "Of its particles when they are made.")
        .range(-273.15, 1e4)
        .slider(-30, 100);
}

void describe_material(Table& t, Material& m, MaterialUse use) {
    const bool solid = use == MaterialUse::solid;
    const bool placed = use != MaterialUse::emitter;  // its particles are made once, at the start
    t.add({.key = "material",
           .kind = ValueKind::choice,
           .help = "A preset for the keys from `density` to `opacity`, each of which overrides it.",
           .choices = material_names(),
           .get = [&m] { return Value(m.preset); },
           .set = [&m](const Value& value) { m = material_preset(std::get<std::string>(value)); }})
        .restarts(placed);
    t.number("density", m.density, "kg/m³", "At rest.").range(0.01, 1e6).slider(100, 3000).restarts(placed);
    t.number("viscosity", m.viscosity, "m²/s",
             solid ? "Kinematic, of the melt." : "Kinematic: 1e-6 for water, 0.007 for honey.")
        .range(0, 1e6)
        .log_slider(1e-6, 1)
        .restarts(false);
    t.number("surface_tension", m.surface_tension, "N/m",
             solid ? "Of the melt." : "Pulls the surface tight. Water's shows in drops of a few millimetres.")
        .range(0, 1e6)
        .log_slider(0.001, 20)
        .restarts(false);
    t.number("conductivity", m.conductivity, "W/(m K)", "How well it conducts heat.")
        .range(0, 1e9)
        .log_slider(0.01, 1000)
        .restarts(false);
    t.number("heat_capacity", m.heat_capacity, "J/(kg K)", "The heat that warms a kilogram by one degree.")
        .range(1e-3, 1e9)
        .slider(100, 5000)
        .restarts(placed);
    if (solid) {
        t.number("melting_point", m.melting_point, "°C", "Where it melts.").range(-273.15, 1e6).slider(-20, 100);
        t.number("latent_heat", m.latent_heat, "J/kg", "The heat that melting takes.").range(0, 1e9).slider(0, 4e5);
        t.number("melt_density", m.melt_density, "kg/m³", "Of the liquid that it melts into.")
            .range(0.01, 1e6)
            .slider(100, 3000);
        t.number("melt_conductivity", m.melt_conductivity, "W/(m K)", "Of the liquid that it melts into.")
            .range(0, 1e9)
            .log_slider(0.01, 1000);
        t.number("melt_heat_capacity", m.melt_heat_capacity, "J/(kg K)", "Of the liquid that it melts into.")
            .range(1e-3, 1e9)
            .slider(100, 5000);
        t.number("stiffness", m.stiffness, "", "How firmly it keeps its shape; 1 is the firmest.")
            .range(0, 1)
            .log_slider(0.01, 1)
            .restarts(false);
        t.number("damping", m.damping, "", "How soon it stops wobbling.").range(0, 1).restarts(false);
    }
    t.color("color", m.color, "How it is drawn.").restarts(false);
    t.number("opacity", m.opacity, "", "0 is clear like water, 1 is opaque like chocolate.")
        .range(0, 1)
        .restarts(use == MaterialUse::fluid);
}

}  // namespace wavetank
