// The keys of [simulation].
#include <utility>

#include "sim/scene/papers.hpp"
#include "sim/scene/table.hpp"

namespace wavetank {
namespace {

void describe_solver(Table& t, SimulationDef& s) {
    t.number("tolerance", s.tolerance, "", "The mean compression at which the pressure solver stops, as a fraction.")
        .range(1e-9, 0.5)
        .log_slider(1e-5, 1e-2);
    t.number("cfl", s.cfl, "", "The flow moves at most this many spacings in a step.").range(0.001, 10).slider(0.1, 1);
    t.number("spray_share", s.spray_share, "",
             "About this share of the particles may move up to twice as far as `cfl` allows; 0 holds all to it.")
        .range(0, 0.1);
    t.number("max_dt", s.max_dt, "s", "The longest step.").range(1e-8, 10).log_slider(5e-4, 0.01);
    t.number("fixed_dt", s.fixed_dt, "s", "Makes every step this long; 0 follows `cfl`.").range(0, 10).slider(0, 0.01);
    t.number("max_iterations", s.max_iterations, "", "The pressure solver gives up here.").range(1, 1e5).slider(2, 500);
    t.number("relaxation", s.relaxation, "", "ω: the share of its correction that an iteration applies.")
        .range(0.01, 2)
        .slider(0.1, 1);
    t.number("warm_start", s.warm_start, "", "λ: the share of the last step's pressure that the solver starts from.")
        .range(0, 1);
    t.choice("iteration", s.iteration, {"jacobi", "accelerated"},
             "Plain relaxed Jacobi, or with momentum, which takes fewer iterations.");
    t.choice("source", s.source, {"density", "divergence", "divergence-with-shift"},
             "What IISPH removes: compression, its rate, or the rate with positions shifted against drift.")
        .applies(s.solver == SolverKind::iisph);
    t.choice("solver_form", s.solver_form, {"shared", "published"},
             "All solvers share one iteration, or each follows its paper's equations.");
    t.flag("actual_volumes", s.actual_volumes,
           "Forces use the volume that each particle has now, and not that at rest (Band et al. 2018).")
        .applies(s.solver == SolverKind::iisph);
    t.flag("coupled_solve", s.coupled_solve,
           "Bodies and friction answer the pressure within its iteration. Off is weak coupling: they follow it.");
    t.flag("eased_overlap", s.eased_overlap, "A step undoes at most 1 % of compression, so that nothing is shot out.");
    t.number("sound_speed", s.sound_speed, "m/s", "Of `wcsph`; 0 is ten times the fastest flow that the scene starts.")
        .range(0, 1e6)
        .slider(0, 100)
        .applies(s.solver == SolverKind::wcsph);
}

void describe_walls(Table& t, SimulationDef& s) {
    const auto uses = [&](BoundaryKind kind) { return s.boundary == kind; };
    const bool maps = uses(BoundaryKind::density_map) || uses(BoundaryKind::volume_map);
    const bool samples = uses(BoundaryKind::mirrored) || uses(BoundaryKind::consistent) ||
                         uses(BoundaryKind::pressure) || uses(BoundaryKind::corrected);
    t.number("friction", s.friction, "",
             "Coulomb μ between fluid and every body that sets none of its own; above about 2 the fluid sticks.")
        .range(0, 1000)
        .log_slider(0, 1000);
    t.choice("placement", s.placement, {"calibrated", "published"},
             "Every method holds fluid half a spacing from the surface, or each where its paper puts it.");
    t.flag("guard", s.guard, "Stops any particle that would cross a wall. Off shows a method's own leaks.");
    t.number("sample_density", s.sample_density, "", "Sampled walls: samples per length, relative to the default.")
        .range(0.1, 8)
        .log_slider(0.25, 4)
        .applies(samples);
    t.choice("sample_layout", s.sample_layout, {"scattered", "regular"},
             "Sampled walls: close together at random, or a spacing apart, and on a box in rows.")
        .applies(samples);
    t.number("wall_stiffness", s.wall_stiffness, "1/s²",
             "`penalty`: the acceleration per depth; 0 is one over the square of the longest step.")
        .range(0, 1e18)
        .log_slider(0, 1e6)
        .applies(uses(BoundaryKind::penalty));
    t.flag("seepage", s.seepage, "Water presses on the underside of a body where no particle fits in.");
    t.number("slip", s.slip, "", "The share of sliding that the velocity-position correction keeps.").range(0, 1);
    t.choice("map_cells", s.map_cells, {"cubic", "trilinear"}, "How density and volume maps are interpolated.")
        .applies(maps);
    t.choice("triangle_rule", s.triangle_rule, {"accurate", "paper", "unclustered"},
             "How the semi-analytical method integrates over a triangle: exactly, by Chang's eq. 12, or by his eq. 9.")
        .applies(uses(BoundaryKind::semi_analytical));
}

void describe_space(Table& t, SimulationDef& s) {
    t.number("dimensions", s.dimensions, "", "3, or 2 to run what one plane across z cuts from the scene.")
        .range(2, 3)
        .restarts();
    t.number("plane", s.plane, "m", "The z of that plane; unset is the middle of the largest fluid.")
        .slider(-1, 1)
        .restarts()
        .applies(s.dimensions == 2);
    t.vector("periodic", s.periodic, "m", "Space repeats with these periods, from the origin; 0 is none.")
        .range(0, 1e6)
        .slider(0, 2)
        .restarts();
}

void describe_paper(Table& t, SimulationDef& s) {
    Table plain;
    plain.choice("paper", s.paper, {"none", "koschier", "chang", "shao", "karrer", "band"},
                 "That paper's whole scheme, with none of our additions. Keys that the scene sets itself still win.");
    Parameter row = plain.take().front();
    row.set = [&s, set_field = row.set](const Value& value) {
        const Paper before = s.paper;
        set_field(value);
        adopt_paper(s, std::exchange(s.paper, before));
    };
    t.add(std::move(row));
}

void describe_stated_keys(Table& t, SimulationDef& s) {
    t.add({.key = stated_keys_key,
           .kind = ValueKind::text,
           .help = "For states, which hold every key: those that stay when `paper` changes, although they have its "
                   "values. A scene just sets them.",
           .applies = false,
           .get = [&s] { return Value(stated_keys(s)); },
           .set = [&s](const Value& value) { set_stated_keys(s, std::get<std::string>(value)); }});
}

void describe_all(Table& t, SimulationDef& s) {
    t.number("spacing", s.spacing, "m", "Between particles. Halving it makes eight times as many.")
        .range(1e-9, 1e4)
        .log_slider(0.005, 0.1)
        .restarts();
    describe_paper(t, s);
    describe_space(t, s);
    t.choice("solver", s.solver, {"dfsph", "iisph", "pcisph", "pbf", "projection", "wcsph"}, "How pressure is found.");
    t.choice("boundary", s.boundary,
             {"distance", "mirrored", "consistent", "pressure", "corrected", "density-map", "volume-map",
              "semi-analytical", "penalty", "direct-forcing"},
             "How the fluid feels walls. `pressure` needs the solver `dfsph` or `iisph`.");
    t.vector("gravity", s.gravity, "m/s²", "y is up.").range(-1e4, 1e4).slider(-20, 20);
    t.number("duration", s.duration, "s", "Where `wavetank run` stops without --until.").range(0, 1e9).slider(1, 30);
    describe_solver(t, s);
    t.number("xsph", s.xsph, "",
             "Blends each velocity with its neighbours'. It calms the flow, and damps waves like viscosity.")
        .range(0, 1)
        .slider(0, 0.3);
    t.number("least_viscosity", s.least_viscosity, "m²/s", "No liquid is thinner than this.")
        .range(0, 1e3)
        .log_slider(0, 1e-2);
    t.flag("shear_correction", s.shear_correction,
           "Removes the false stiffness of particles that pressure packs together.");
    t.number("noise_filter", s.noise_filter, "",
             "Calms particles that jostle, and leaves waves, shear and rotation alone.")
        .range(0, 1);
    t.flag("steady_pressure", s.steady_pressure, "Keeps the pressure of calm, deep water from swinging.");
    t.number("air_pressure", s.air_pressure, "Pa",
             "How hard a liquid can pull where no air reaches it; 0 allows no suction.")
        .range(0, 1e9)
        .slider(0, 2e5);
    t.number("air_drag", s.air_drag, "", "Drag on exposed particles; 1 is real air.").range(0, 1000).slider(0, 10);
    describe_walls(t, s);
    t.number("jitter", s.jitter, "spacings", "The random offset of new particles.")
        .range(0, 0.5)
        .slider(0, 0.2)
        .restarts();
    t.flag("rest_density_masses", s.rest_density_masses, "Adjusts the masses so that the fluid starts at rest density.")
        .restarts();
    t.number("seed", s.seed, "", "Of all random numbers.").range(0, 2147483647).slider(0, 100).restarts();
    t.number("max_particles", s.max_particles, "",
             "Emitters pause at this many fluid particles; 0 allows 200,000 more than the scene starts with.")
        .range(0, 2e9)
        .slider(0, 1e6);
    t.number("heat_speedup", s.heat_speedup, "", "Multiplies heat conduction, since real ice takes minutes to melt.")
        .range(0, 1e9)
        .log_slider(1, 1e5);
    t.number("ambient_temperature", s.ambient_temperature, "°C", "Of the air.").range(-273.15, 1e4).slider(-30, 100);
    t.number("ambient_transfer", s.ambient_transfer, "W/(m² K)",
             "Heat transfer between exposed particles and the air; still air has about 10.")
        .range(0, 1e9)
        .slider(0, 200);
    t.flag("solid_correction", s.solid_correction, "Keeps fluid from passing through soft solids and cloth.");
    t.flag("solid_seal", s.solid_seal, "A swept test takes back the fluid that `solid_correction` lets through.");
}

}  // namespace

void describe(Table& t, SimulationDef& s) {
    Table all;
    describe_all(all, s);
    for (Parameter& row : all.take()) {
        if (is_scheme_key(row.key)) {
            row.set = [&s, key = row.key, set_field = row.set](const Value& value) {
                set_field(value);
                state_key(s, key);
            };
        }
        const bool restarts = row.restarts;
        t.add(std::move(row)).restarts(restarts);
    }
    describe_stated_keys(t, s);
}

}  // namespace wavetank
