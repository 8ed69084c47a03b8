// Builds the cases' scenes and takes their measurements.
#pragma once

#include <fmt/core.h>

#include <functional>

#include "app/validate/findings.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

using Names = std::vector<std::string>;

inline constexpr double standard_gravity = 9.81;

/// All boundary methods but `distance`, which is there to be wrong.
const Names& sound_methods();
/// The methods that `options` asks for, or else `quick` or `full`.
Names methods_for(const CaseOptions& options, const Names& full, const Names& quick);

/// Scene text for a box between two corners: `[[fluid]]` or `[[body]]`, with `extra` lines.
std::string box_text(const std::string& section, Vec4 low, Vec4 high, const std::string& extra = "");
/// A closed tank from the origin to `size`.
std::string tank_text(Vec4 size, const std::string& extra = "");
/// Water from the origin to `size`.
std::string water_text(Vec4 size, const std::string& extra = "");
std::string probe_text(const std::string& kind, Vec4 position, const std::string& extra = "");

/// `settings` are lines of `[simulation]`.
World make_rig(const CaseOptions& options, double spacing, const std::string& boundary, const std::string& settings,
               const std::string& items);

/// Steps to `time`, and calls `watch` after each step.
void run_until(World& world, double time, const std::function<void()>& watch);
double mean_over(const std::vector<DrawParticle>& particles, const std::function<double(const DrawParticle&)>& value);
double total_energy(const World& world);
double rms_speed(const World& world);

/// The last of `first`, 1.25 times that, and so on for which the run `holds` and does not diverge; 0 if there is none.
double largest_step(double first, const std::function<bool(double dt)>& holds);

/// Records every probe column after each step until `time`.
std::vector<Series> record_probes(World& world, double time);
/// Linear between points, and constant beyond the ends.
double value_at(const Series& curve, double x);
/// The first x from `from` on where the curve is above `level`; NaN if there is none.
double first_above(const Series& curve, double level, double from = 0);
/// The centre and the peak of each stretch above `level` that begins and ends within the curve.
std::vector<std::array<double, 2>> crests(const Series& curve, double level);

}  // namespace wavetank
