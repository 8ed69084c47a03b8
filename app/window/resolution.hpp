// How fine a scene this machine can run.
#pragma once

#include "app/window/settings.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// How fast the steps of a run are.
class SpeedMeter {
public:
    void add(const World& world) {
        particle_steps_ += world.particle_count();
        seconds_ += world.stats().step_ms / 1000;
    }
    /// Particle steps per second of the wall time inside steps; nothing until enough have been taken.
    std::optional<double> speed(const World& world) const {
        // In a small scene the cost of a step says little about the cost of a particle.
        if (seconds_ < 1 || world.particle_count() < 2000) return std::nullopt;
        return particle_steps_ / seconds_;
    }

private:
    double particle_steps_ = 0;
    double seconds_ = 0;
};

/// Particle steps per second: as last measured, or else a cautious guess.
double machine_speed(const Settings& settings, Backend backend);
/// The coarsest spacing at which the scene's lesson still shows.
double coarsest_spacing(const Scene& scene);
/// Of simulated time, at a guess.
double steps_per_second(const Scene& scene, double spacing);
/// With what emitters pour in the first seconds.
double particles_at(const Scene& scene, double spacing);
/// The finest of a few round fractions of the scene's spacing that runs in about real time, or else the coarsest.
double real_time_spacing(const Scene& scene, double speed);

}  // namespace wavetank
