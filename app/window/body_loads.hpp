// What acts on a body in the water.
#pragma once

#include "render/frame.hpp"

namespace wavetank {

struct ShownLoads {
    std::optional<double> mass;  ///< of a dynamic body
    double submerged = 0;        ///< the share of its volume
    Vec4 weight;
    Vec4 buoyancy;  ///< the weight of the liquid that it displaces
    Vec4 drag;      ///< all else that the liquid does to it
    Vec4 centre_of_mass;
    Vec4 centre_of_buoyancy;
};

inline const Vec4 weight_color(0.25F, 0.8F, 0.4F, 1);
inline const Vec4 buoyancy_color(1, 0.55F, 0.1F, 1);
inline const Vec4 drag_color(0.95F, 0.35F, 0.75F, 1);

/// Nothing unless `path` is that of a body in the water's way, as a container is not.
std::optional<ShownLoads> loads_on(const World& world, const std::string& path);
/// Arrows to one scale, the longest of them `reach` long.
void draw_loads(Marks& marks, const ShownLoads& loads, float reach);

}  // namespace wavetank
