#include "app/window/panels/paper_panels.hpp"

#include <fmt/core.h>

#include "sim/core/words.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/papers.hpp"

namespace wavetank {
namespace {

struct Addition {
    const char* key;
    const char* name;
    const char* cure;
};

/// In an order that leads safely from any paper to our scheme.
constexpr std::array<Addition, 15> additions{{
    {"guard", "Guard", "Stops fast drops, and water at thin walls, from leaking."},
    {"eased_overlap", "Eased overlap", "Particles that overlap drift apart, and are not shot apart."},
    {"placement", "Calibrated walls", "Closes the gap between water and wall, so tanks hold what they should."},
    {"coupled_solve", "Strong coupling", "Light bodies no longer shake, and friction no longer crushes the water."},
    {"solver_form", "Shared iteration", "Lets every solver take back too much pressure, and feel the walls."},
    {"warm_start", "Warm start of 0.9", "A solve begins near its answer, so deep water needs few iterations."},
    {"iteration", "Momentum in the solver", "Reaches the tolerance in fewer iterations."},
    {"steady_pressure", "Steady pressure", "The pressure of calm water no longer swings."},
    {"shear_correction", "Shear correction", "Deep water no longer acts like jelly."},
    {"noise_filter", "Noise filter", "Calms jostling particles, and leaves waves alone."},
    {"xsph", "No blending of velocities", "Without XSPH, waves live."},
    {"air_pressure", "Suction", "Water can pull where no air gets in, as in a siphon."},
    {"seepage", "Seepage", "Water lifts a box that lies flat on the floor."},
    {"solid_seal", "Seal of soft solids", "Catches what slips through a stretched cloth."},
    {"spray_share", "Steps that ignore spray", "A few fast drops no longer shorten every step."},
}};

/// That of the scene's paper, or of Band's where that does not differ from ours.
Value without(const std::string& path, Paper paper, const Value& ours) {
    Scene scene;
    scene.simulation = settings_of_paper(paper);
    if (get_parameter(scene, path) == ours) scene.simulation = settings_of_paper(Paper::band);
    return get_parameter(scene, path);
}

std::string describe_duration(double seconds) {
    if (seconds < 120) return fmt::format("{:.0f} s", std::max(seconds, 1.0));
    return seconds < 7200 ? fmt::format("{:.0f} minutes", seconds / 60) : fmt::format("{:.0f} hours", seconds / 3600);
}

}  // namespace

void addition_switches(App& app) {
    static const Scene ours;
    const Scene& scene = app.sandbox.scene();
    for (const Addition& addition : additions) {
        const std::string path = std::string("simulation.") + addition.key;
        const Value with = get_parameter(ours, path);
        const bool is_on = get_parameter(scene, path) == with;
        if (ui::toggle(std::string("addition:") + addition.key, addition.name, is_on))
            app.set(path, is_on ? without(path, scene.simulation.paper, with) : with);
        ui::tip(addition.name, path);
        ui::paragraph(addition.cure, ui::theme().muted, ui::theme().small);
    }
}

void paper_size_button(App& app) {
    const Scene& scene = app.sandbox.scene();
    const double wanted = scene.lesson.paper_particles;
    const double now = particles_at(scene, scene.simulation.spacing);
    if (wanted == 0 || now <= 0 || scene.simulation.dimensions != 3) return;
    const double spacing = scene.simulation.spacing * std::cbrt(now / wanted);
    const bool is_there = std::abs(now / wanted - 1) < 0.05;
    const std::string label = fmt::format("As in the paper: {} particles", describe_count(wanted));
    if (ui::button("paper-size", label, {.icon = is_there ? "check" : "reset", .left = true, .width = -1})) {
        Commands commands{SetParameter{"simulation.spacing", spacing}};
        if (scene.simulation.max_particles > 0 || !scene.emitters.empty())
            commands.emplace_back(SetParameter{"simulation.max_particles", wanted});
        app.edit({"resolution", commands, true, app.sandbox.document().path().empty()});
    }
    const double speed = machine_speed(app.settings, app.sandbox.world().backend());
    ui::paragraph(fmt::format("About {}, and here at least {} for each simulated second.",
                              describe_bytes(wanted * bytes_per_particle),
                              describe_duration(wanted * steps_per_second(scene, spacing) / speed)),
                  ui::theme().muted, ui::theme().small);
}

}  // namespace wavetank
