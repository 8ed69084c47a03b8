#include "app/window/resolution.hpp"

#include <algorithm>

#include "sim/compute/backend.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {

double steps_per_second(const Scene& scene, double spacing) {
    const SimulationDef& settings = scene.simulation;
    if (settings.fixed_dt > 0) return 1 / settings.fixed_dt;
    const double gravity = length(settings.gravity);
    double speed = 0;
    for (const FluidDef& fluid : scene.fluids) {
        speed = std::max(speed, length(fluid.velocity) + std::sqrt(2 * gravity * nominal_size(fluid.shape).y));
    }
    for (const EmitterDef& emitter : scene.emitters) speed = std::max(speed, 2 * emitter.speed);
    return std::max(1 / settings.max_dt, speed / (settings.cfl * spacing));
}

double machine_speed(const Settings& settings, Backend backend) {
    if (backend == Backend::cuda) return settings.cuda_speed > 0 ? settings.cuda_speed : 2e7;
    return settings.cpu_speed > 0 ? settings.cpu_speed : 1e6 * std::pow(thread_count(), 0.75);
}

double coarsest_spacing(const Scene& scene) {
    return scene.lesson.max_spacing > 0 ? scene.lesson.max_spacing : scene.simulation.spacing;
}

double particles_at(const Scene& scene, double spacing) {
    constexpr double first_seconds = 4;
    Scene resized = scene;
    resized.simulation.spacing = spacing;
    double poured = 0;
    for (const EmitterDef& e : scene.emitters) {
        const bool is_disc = e.nozzle == Nozzle::disc;
        const double slot = (is_disc ? 2 * e.radius : e.width) * spacing;
        const double area = scene.simulation.dimensions == 2 ? slot
                            : is_disc                        ? pi * e.radius * e.radius
                                                             : e.width * e.height;
        if (e.enabled) poured += area * e.speed * std::clamp(e.stop - e.start, 0.0, first_seconds);
    }
    return estimated_particles(resized) + poured / std::pow(spacing, 3);
}

double real_time_spacing(const Scene& scene, double speed) {
    constexpr double share_for_steps = 0.7;  // drawing takes the rest
    const double own = scene.simulation.spacing;
    // Particles placed one by one, and a budget of particles, are meant for the scene's own spacing.
    const auto by_points = [](const FluidDef& fluid) { return !fluid.points.empty(); };
    if (std::any_of(scene.fluids.begin(), scene.fluids.end(), by_points)) return own;
    // A lesson's claims are checked at its own spacing, which its tanks and gaps are multiples of.
    if (std::ranges::any_of(scene.lesson.trials, [](const TrialDef& trial) { return !trial.measure.empty(); }))
        return own;
    const bool refines =
        scene.simulation.max_particles == 0 && scene.simulation.fixed_dt == 0 && particles_at(scene, own) > 1000;
    double spacing = coarsest_spacing(scene);
    for (const double factor : {2.0, 1.5, 1.25, 1.0, 0.8, 2.0 / 3, 0.5, 0.4, 1.0 / 3, 0.25, 0.2}) {
        const double finer = factor * own;
        if (finer >= spacing || (factor < 1 && !refines)) continue;
        if (particles_at(scene, finer) * steps_per_second(scene, finer) <= share_for_steps * speed) spacing = finer;
    }
    return spacing;
}

}  // namespace wavetank
