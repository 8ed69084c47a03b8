// The text of the prims of a stage. Each is a child of /World, with its material within it.
#pragma once

#include <string>

#include "sim/compute/pose.hpp"

namespace wavetank::usd {

/// A preview surface that any program shows, and beside it what assets/blender/blender.py makes a better one from.
struct Surface {
    /// paint, metal, wood, stone, glass, sheet (glass with no inside), liquid, ice, foam, bubble, ground or wall
    std::string kind;
    Vec4 color{1, 1, 1};  ///< linear
    float roughness = 0;
    float metallic = 0;
    float opacity = 1;
    float index = 1.5F;   ///< of refraction
    std::string picture;  ///< a file that multiplies the colour
    Vec4 absorption;      ///< per metre
    float scattering = 0;
    float girth = 1;  ///< of the thing, in metres; it scales grain and speckles
    bool patterned = false;
    bool far_side_only = false;
};

/// A prim, and the declarations of those of its attributes that frames give, with their values in frames that do not.
struct Prim {
    std::string text;
    std::string animated;
};

/// Where a prim's text holds its name.
inline constexpr const char* name_gap = "{NAME}";

/// A mesh that each frame gives anew.
Prim changing_mesh(const Surface& surface);
/// A mesh from the prim /Shape of `file`. Frames give its pose if it `moves`.
Prim rigid_mesh(const std::string& file, const Surface& surface, bool moves);
Prim points(const Surface& surface);
Prim camera(float aspect);
Prim sun(const Pose& pose, Vec4 light, float degrees_wide);
Prim dome(const std::string& file);

/// The camera's film is 24 mm high. USD gives such lengths in tenths of the stage's unit.
inline constexpr float film_height = 0.24F;

std::string text_of(Vec4 vector);

}  // namespace wavetank::usd
