// What a scene will need, estimated before anything is allocated, and how much of it is allowed.
#pragma once

#include <string_view>

#include "sim/scene/scene.hpp"

namespace wavetank {

inline constexpr double bytes_per_particle = 700;
inline constexpr double bytes_per_wall_patch = 200;  ///< a patch is one spacing square
inline constexpr double most_particles = 100e6;
inline constexpr double most_wall_patches = 100e6;
inline constexpr std::size_t most_items = 10000;  ///< in one section

/// The bounding box that a shape's keys state, before `fit`, `scale` and `stretch`; zero where they state none.
Vec4 nominal_size(const ShapeDef& shape);

/// Fluid, solid and cloth at the start. A mesh counts only if it has `fit`, and then roughly.
double estimated_particles(const Scene& scene);

/// Throws InputError, with the count and the memory, if that many do not fit the limit or this machine.
void check_particle_count(double count, double spacing);
void check_item_count(std::string_view section, std::size_t count);
void check_limits(const Scene& scene);

}  // namespace wavetank
