// The generated sets: their light, their surroundings and their ground. The renderer and the USD export share them.
#pragma once

#include "render/set/panorama.hpp"
#include "sim/compute/pose.hpp"
#include "sim/scene/look_def.hpp"

namespace wavetank {

/// Linear light, in which a white matt surface under `ambient` alone has that colour.
struct Palette {
    Vec4 horizon;  ///< what the ground fades into
    Vec4 ambient;
    Vec4 sun;
    Vec4 ground;            ///< its mean colour
    Vec4 wall;              ///< the colour that the walls' pattern multiplies
    float wall_height = 0;  ///< in sizes of the stage; 0 is no walls
    float fading = 0.35F;   ///< the ground shows by 1 / (1 + fading r^2)^2 at r sizes of the stage from its middle
    float sun_width = 3;    ///< in degrees; the wider, the softer the shadows
    Vec4 edge;              ///< of tanks, where they are drawn as lines, in sRGB with opacity
};

Palette palette_of(Backdrop backdrop);
/// That of the backdrop, lit by a panorama whose mean from above is `light`.
Palette palette_under(Backdrop backdrop, Vec4 light);
/// Towards the sun.
Vec4 sun_direction(const RenderDef& look);

/// Without the sun itself. It is twice as wide as it is high.
Panorama generated_sky(Backdrop backdrop, Vec4 sun, int height);

/// Where the set stands around a stage.
struct SetLayout {
    /// Tiles along a side of the pattern, which then repeats.
    static constexpr int pattern_tiles = 4;

    Vec4 middle;  ///< on the ground, under the middle of the stage
    float size;   ///< the stage's diagonal
    float tile;   ///< 1, 2 or 5 times a power of ten
    Vec4 room;    ///< from the middle to the walls along x and z, and in y their height

    SetLayout(const Bounds& stage, const Palette& palette);
};

/// A square of `side` pixels: in xyz the ground's colour, and in w the shade of the walls, all as square roots.
std::vector<Vec4> set_pattern(Backdrop backdrop, int side);

}  // namespace wavetank
