// Colour maps whose lightness changes evenly.
#pragma once

#include "sim/scene/look_def.hpp"

namespace wavetank {

/// The sRGB colour, opaque, at `fraction` from 0 to 1.
Vec4 map_color(ColorMap map, float fraction);
/// Never `automatic`.
ColorMap color_map_of(const RenderDef& look);
/// What the samples of a wall are coloured with.
inline constexpr ColorMap marks_color_map = ColorMap::ember;

}  // namespace wavetank
