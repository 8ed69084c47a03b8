// Box-shaped containers, whose flat sides the liquid is trimmed to, and which are drawn as glass of some thickness.
#pragma once

#include <optional>

#include "render/frame.hpp"

namespace wavetank {

/// The inside, in the body's frame. Nothing unless the body is a container and a box.
std::optional<Bounds> tank_box(const FrameBody& body);
float glass_thickness(const Bounds& inside);
/// The axis of the body's frame on whose side the glass is open, like an aquarium.
Vec4 open_side(const Pose& pose);
/// The glass as one closed surface.
Mesh glass_around(const Bounds& box, Vec4 open_side);

}  // namespace wavetank
