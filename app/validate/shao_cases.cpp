// The claims of Shao et al. 2015.
#include <algorithm>
#include <chrono>

#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/surface/fluid_surface.hpp"
#include "sim/world/world_surface.hpp"

namespace wavetank {
namespace {

/// How many particles of a stream at 4 m/s pass through a cloth in half a second, by the simulation's count.
Index through_cloth(const CaseOptions& options, bool corrected, double dt) {
    World world = make_rig(
        options, 0.02, "density-map",
        fmt::format("solver = 'pcisph'\ntolerance = 1e-3\nfixed_dt = {}\nsolid_correction = {}", dt, corrected),
        "[[cloth]]\nwidth = 0.32\nlength = 0.32\npinned = 'edges'\n"
        "[[emitter]]\nposition = [0, 0.1, 0]\nradius = 0.03\nspeed = 4\n"
        "[[drain]]\nsize = [0.5, 0.9, 0.5]\nposition = [0, -0.15, 0]\noutside = true\n");
    world.advance_to(0.5);
    return world.stats().leaked_particles;
}

double seconds_in(const Timings& timings, const std::vector<std::string_view>& names) {
    double seconds = 0;
    for (const Timing& timing : timings) seconds += std::ranges::count(names, timing.name) > 0 ? timing.seconds : 0;
    return seconds;
}

}  // namespace

/// Figures 13 and 14, which have no counts.
Findings penetration_case(const CaseOptions& options) {
    Findings found;
    for (const bool corrected : {false, true}) {
        Scene scene = load_scene("solid-correction", {{"simulation.paper", std::string("none")}});
        scene.simulation.solid_correction = corrected;
        World world(scene, options.backend);
        world.advance_to(options.quick ? 0.2 : 0.5);
        if (corrected) {
            found.at_most("hollow boxes: penetrations with the correction", world.stats().leaked_particles, 0);
            add_picture(found, world);
        } else {
            // Or else the scene would not show what the correction does.
            found.at_least("hollow boxes: penetrations without the correction", world.stats().leaked_particles, 1);
        }
    }
    if (options.quick) return found;
    const auto tight_step = [&](bool corrected) {
        return largest_step(1e-3, [&](double dt) { return through_cloth(options, corrected, dt) == 0; });
    };
    const double with = tight_step(true);
    const double without = tight_step(false);
    found.beside("cloth: largest tight step with the correction (ms)", 1000 * with, 30);
    found.beside("cloth: largest tight step without it (ms)", 1000 * without, 2);
    found.at_least("cloth: gain of that step from the correction (ms)", 1000 * (with - without), 0);
    found.remarks.emplace_back("The steps tried start at 1 ms; 0 means that even that one leaks.");
    return found;
}

/// Table 2, the stream on an elastic rabbit, with a surface mesh after each step.
Findings time_split_case(const CaseOptions& options) {
    Scene scene = load_scene("elastic-rabbit");
    scene.simulation.solver = SolverKind::pcisph;
    World world(scene, options.backend);
    world.advance_to(1);
    const double solids_before = seconds_in(world.stage_timings(), {"solids"});
    Timings kernels;
    double stepping = 0;
    double meshing = 0;
    for (int k = 0; k < 30; ++k) {
        kernel_timings() = &kernels;
        world.step();
        kernel_timings() = nullptr;
        stepping += world.stats().step_ms / 1000;
        const auto start = std::chrono::steady_clock::now();
        fluid_surface(world);
        meshing += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    const double in_solids_stage = seconds_in(kernels, {"InterfaceTension", "CorrectContacts"});
    const double coupling = in_solids_stage + seconds_in(kernels, {"SealSolids", "MarkNearSolids"});
    const double elasticity = seconds_in(world.stage_timings(), {"solids"}) - solids_before - in_solids_stage;
    const double all = stepping + meshing;
    Findings found;
    add_picture(found, world);
    found.beside("share of the time: fluid", (stepping - coupling - elasticity) / all, 17.3 / 48.1);
    found.beside("share of the time: elasticity", elasticity / all, 10.1 / 48.1);
    found.beside("share of the time: coupling", coupling / all, 5.3 / 48.1);
    found.beside("share of the time: surface", meshing / all, 15.4 / 48.1);
    found.remarks.push_back(fmt::format("{} fluid and {} solid particles; the paper has 25,000 and 9,500, on a GPU.",
                                        world.stats().fluid_particles, world.stats().solid_particles));
    return found;
}

}  // namespace wavetank
