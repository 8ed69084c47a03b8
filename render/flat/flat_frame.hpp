// What a frame of a 2D scene holds beyond that of a 3D one.
#pragma once

#include "render/frame.hpp"
#include "sim/scene/space.hpp"

namespace wavetank {

struct FlatFrame {
    FlatDef look;
    Vec4 origin;  ///< what the axes add to a position
    Vec4 period;
    std::vector<std::shared_ptr<const Shape>> shapes;  ///< of the frame's bodies, in their order
    std::vector<std::vector<Vec4>> trails;             ///< see Trails::paths
};

/// Whether the 2D view draws this world.
bool is_drawn_flat(const World& world);
/// The part of the plane that [flat] frames, given the box around the scene. It has no depth, which is how
/// `scene_camera` knows to look at it squarely.
Bounds flat_stage(const FlatDef& look, const Space& space, Bounds whole);
/// Hands the frame to the 2D view. `frame.bodies` are the world's, followed by its paddles.
void make_flat(Frame& frame, const World& world);

}  // namespace wavetank
