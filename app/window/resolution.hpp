// How fine a scene this machine can run.
#pragma once

#include "app/window/settings.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

/// Particle steps per second: as last measured, or else a cautious guess.
double machine_speed(const Settings& settings, Backend backend);
/// The coarsest spacing at which the scene's lesson still shows.
double coarsest_spacing(const Scene& scene);
/// With what emitters pour in the first seconds.
double particles_at(const Scene& scene, double spacing);
/// The finest of a few round fractions of the scene's spacing that runs in about real time, or else the coarsest.
double real_time_spacing(const Scene& scene, double speed);

}  // namespace wavetank
