// Scenes at map coordinates. A float 100 km from zero is rounded to 8 mm, so such a scene is moved as it is read.
#pragma once

#include <toml++/toml.h>

#include "sim/scene/command.hpp"

namespace wavetank {

/// If the fluid is too far from zero and the file names no `origin`, chooses one near it, subtracts it from every place
/// that is nearer to it than to zero, and returns it. Otherwise zero.
Vec4 move_to_zero(toml::table& root);

/// The same for a change from the command line.
SetParameter moved_to_zero(SetParameter change, Vec4 origin);

}  // namespace wavetank
