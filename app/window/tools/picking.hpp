// What lies under the mouse.
#pragma once

#include <optional>

#include "render/camera.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

struct Hit {
    Vec4 point;
    float distance = 0;
    std::size_t index = 0;  ///< of a body, or the id of a particle
};

/// The first of each kind along a ray. What the view cuts away is not hit. In 2D it is what lies where the ray meets
/// the plane, and `wall` is that point itself.
struct Hits {
    std::optional<Hit> dynamic;  ///< a body that can be pulled
    std::optional<Hit> body;     ///< any that is not a container
    std::optional<Hit> wall;     ///< where the ray leaves a container, or meets the ground
    std::optional<Hit> solid;    ///< a particle of a solid or cloth
    std::optional<Hit> fluid;
    bool in_container = false;  ///< `wall` is a container's, whose number it holds
};

Hits cast(const World& world, const Bounds& stage, const PickRay& ray, bool particles = true);
std::optional<Hit> nearest(std::initializer_list<std::optional<Hit>> hits);
/// Where the ray meets the plane; `point` itself if it does not.
Vec4 on_plane(const PickRay& ray, Vec4 point, Vec4 normal);
/// The nearest point that is `margin` inside the largest container, or else near the stage.
Vec4 keep_inside(const World& world, const Bounds& stage, Vec4 point, float margin);

/// An item of the scene that has a place. A body is where it is now, and anything else where it starts.
struct Thing {
    std::string path;
    std::string_view section;
    std::size_t index = 0;
    Pose pose;
    Vec4 size;
    bool is_planar = false;  ///< it moves in the x-y plane, and turns about z
};

/// Where a body must stand for its cut in 2D to have this pose: the cut knows nothing of its z or of its tilt.
Pose uncut_pose(const BodyDef& def, const Pose& of_cut);

std::vector<Thing> things_in(const World& world);
std::optional<Thing> thing_at(const World& world, const std::string& path);
/// Water and tanks count only if nothing else is hit.
std::optional<Thing> pick_thing(const World& world, const Bounds& stage, const PickRay& ray);

}  // namespace wavetank
