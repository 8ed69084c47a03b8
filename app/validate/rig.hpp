// Builds the cases' scenes and takes their measurements.
#pragma once

#include <fmt/core.h>

#include <functional>

#include "app/validate/case_options.hpp"
#include "app/validate/curves.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

inline constexpr double standard_gravity = 9.81;
inline constexpr double density_of_water = 1000;

std::string vector_text(Vec4 v);
/// Scene text for a box between two corners: `[[fluid]]` or `[[body]]`, with `extra` lines.
std::string box_text(const std::string& section, Vec4 low, Vec4 high, const std::string& extra = "");
/// A closed tank from the origin to `size`, named "tank".
std::string tank_text(Vec4 size, const std::string& extra = "");
/// Water from the origin to `size`.
std::string water_text(Vec4 size, const std::string& extra = "");
std::string probe_text(const std::string& kind, Vec4 position, const std::string& extra = "");
/// A body named "ball".
std::string ball_text(double radius, Vec4 position, const std::string& extra = "");
/// Upright, with the middle of its base at `foot`.
std::string cylinder_text(const std::string& section, double radius, double height, Vec4 foot,
                          const std::string& extra = "");
/// The lines that make a body dynamic.
std::string dynamic_text(double density);

/// `settings` are lines of `[simulation]`.
Scene rig_scene(const CaseOptions& options, double spacing, const std::string& boundary, const std::string& settings,
                const std::string& items);
World make_rig(const CaseOptions& options, double spacing, const std::string& boundary, const std::string& settings,
               const std::string& items);

/// Steps to `time`, and calls `watch` after each step.
void run_until(World& world, double time, const std::function<void()>& watch);
/// Records `value` now, and after each step until `time`.
DataSeries record(World& world, double time, const std::string& name, const std::function<double()>& value);
/// Records every probe column after each step until `time`.
std::vector<DataSeries> record_probes(World& world, double time);

std::vector<DrawParticle> particles_where(const World& world, const std::function<bool(const DrawParticle&)>& test);
double count_where(const World& world, const std::function<bool(const DrawParticle&)>& test);
double mean_over(const std::vector<DrawParticle>& particles, const std::function<double(const DrawParticle&)>& value);
/// The value that all but a hundredth of the particles stay below.
double front_of(const std::vector<DrawParticle>& particles, const std::function<double(const DrawParticle&)>& value);
/// The depth of a level pool on y = 0 that has the particles' centre of mass.
double level_of(const World& world);
/// Of the fluid alone.
double total_energy(const World& world);
double rms_speed(const World& world);
BodyView body_named(const World& world, const std::string& name);

/// The last of `first`, 1.25 times that, and so on for which the run `holds` and does not diverge; 0 if there is none.
double largest_step(double first, const std::function<bool(double dt)>& holds);

/// Adds a picture of the particles and walls in a plane across z, unless the case has one already. Without `z`, the
/// plane goes through the middle of the particles.
void add_picture(Findings& found, const World& world, double z = NAN);

}  // namespace wavetank
