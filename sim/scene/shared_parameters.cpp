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

namespace {

void describe_flow(Table& t, Material& m) {
    t.number("viscosity_activation", m.viscosity_activation, "K",
             "B in viscosity × exp(B / T − B / T₀), where T₀ is 20 °C or the melting point, whichever is higher.")
        .range(0, 1e6)
        .slider(0, 12000)
        .restarts(false);
    t.number("flow_index", m.flow_index, "",
             "n in viscosity × (shear rate × 1 s)ⁿ⁻¹. Below 1 the liquid thins as it is sheared, like paint.")
        .range(0.1, 1)
        .restarts(false);
    t.number("yield_stress", m.yield_stress, "Pa", "Under less shear stress the liquid only creeps, like mud.")
        .range(0, 1e9)
        .slider(0, 500)
        .restarts(false);
    t.number("thermal_expansion", m.thermal_expansion, "1/K",
             "Of the liquid's volume at 20 °C. It makes warm liquid rise.")
        .range(0, 1)
        .slider(0, 0.005)
        .restarts(false);
    t.number("densest_at", m.densest_at, "°C",
             "Below this the liquid expands again, as water does below 4 °C. Unset, it expands evenly.")
        .range(-273.15, 19)
        .slider(-10, 10)
        .restarts(false);
}

void describe_freezing(Table& t, Material& m) {
    t.number("freezing_expansion", m.freezing_expansion, "", "The share of its volume that it gains as it freezes.")
        .range(-0.3, 0.3);
    t.number("frozen_conductivity", m.frozen_conductivity, "W/(m K)", "Of the solid that it freezes into.")
        .range(0, 1e9)
        .log_slider(0.01, 1000);
    t.number("frozen_heat_capacity", m.frozen_heat_capacity, "J/(kg K)", "Of the solid that it freezes into.")
        .range(1e-3, 1e9)
        .slider(100, 5000);
}

/// Of `stiffness` and `youngs_modulus`, the one that is set last holds. Files set them in this order.
void describe_stiffness(Table& t, Material& m) {
    t.add(
         {.key = "stiffness",
          .help = "From 0 to 1, for shape matching, which holds cloth. Giving it sets a solid's `youngs_modulus` to 0.",
          .get = [&m] { return Value(m.stiffness); },
          .set =
              [&m](const Value& value) {
                  m.stiffness = std::get<double>(value);
                  m.youngs_modulus = 0;
              }})
        .range(0, 1)
        .log_slider(0.01, 1)
        .restarts(false);
    t.number("damping", m.damping, "", "How soon it stops wobbling.").range(0, 1).restarts(false);
}

void describe_moduli(Table& t, Material& m, bool solid) {
    t.number("youngs_modulus", m.youngs_modulus, "Pa",
             solid ? "Stress over strain. With 0, and for cloth, `stiffness` holds instead."
                   : "Of the solid that it freezes into; 0 is rigid.")
        .range(0, 1e13)
        .log_slider(1e3, 1e11)
        .restarts(false);
    t.number("poisson_ratio", m.poisson_ratio, "", "How much a solid narrows as it is stretched.")
        .range(0, 0.49)
        .restarts(false);
}

}  // namespace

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
    describe_flow(t, m);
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
    t.number("melting_point", m.melting_point, "°C", "Where it melts and freezes.")
        .range(-273.15, 1e6)
        .slider(-20, 100);
    t.number("latent_heat", m.latent_heat, "J/kg", "The heat that melting takes and freezing gives.")
        .range(0, 1e9)
        .slider(0, 4e5);
    if (solid) {
        t.number("melt_density", m.melt_density, "kg/m³", "Of the liquid that it melts into.")
            .range(0.01, 1e6)
            .slider(100, 3000);
        t.number("melt_conductivity", m.melt_conductivity, "W/(m K)", "Of the liquid that it melts into.")
            .range(0, 1e9)
            .log_slider(0.01, 1000);
        t.number("melt_heat_capacity", m.melt_heat_capacity, "J/(kg K)", "Of the liquid that it melts into.")
            .range(1e-3, 1e9)
            .slider(100, 5000);
        describe_stiffness(t, m);
    } else {
        describe_freezing(t, m);
    }
    describe_moduli(t, m, solid);
    t.color("color", m.color, "How it is drawn.").restarts(false);
    t.number("opacity", m.opacity, "", "0 is clear like water, 1 is opaque like chocolate.")
        .range(0, 1)
        .restarts(use == MaterialUse::fluid);
}

}  // namespace wavetank
