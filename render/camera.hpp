// A camera that orbits a point. It needs no OpenGL.
#pragma once

#include <optional>

#include "render/image.hpp"
#include "sim/compute/pose.hpp"
#include "sim/scene/look_def.hpp"

namespace wavetank {

struct PickRay {
    Vec4 origin;
    Vec4 direction;  ///< of unit length
};

/// Pixels count from the top left of the view; angles are in degrees.
struct Camera {
    Vec4 target;
    float distance = 1;
    float yaw = 0;      ///< 0 looks from +z, 90 from +x
    float pitch = 0;    ///< positive looks down
    float fov = 35;     ///< vertical
    Vec4 sky{0, 1, 0};  ///< the world's up; yaw and pitch are as they would be with that turned to y
    /// It looks squarely at a plane across z, with no perspective: everything is as large as it would be at the target.
    bool is_flat = false;

    static Camera looking(Vec4 from, Vec4 at, float fov, Vec4 sky = {0, 1, 0});

    /// With the same target and scale.
    Camera flattened() const { return {.target = target, .distance = distance, .fov = fov, .is_flat = true}; }

    Vec4 position() const { return target - distance * forward(); }
    Vec4 forward() const;
    Vec4 right() const;
    Vec4 up() const { return cross(right(), forward()); }

    /// The scene turns with a mouse that moves by (dx, dy) pixels. A flat camera pans instead.
    void orbit(float dx, float dy, ImageSize view);
    /// The point at the target's depth stays under a mouse that moves by (dx, dy) pixels.
    void pan(float dx, float dy, ImageSize view);
    /// Positive notches of the wheel move closer, within limits set by the size of `stage`.
    void zoom(float notches, const Bounds& stage);

    PickRay ray(float x, float y, ImageSize view) const;
    /// The pixel as x and y, and the depth along `forward` as z; nothing for a point behind the camera.
    std::optional<Vec4> project(Vec4 point, ImageSize view) const;
    /// The length that one pixel spans at the depth of `point`.
    float pixel_size(Vec4 point, ImageSize view) const;

    bool operator==(const Camera&) const = default;
};

inline bool is_flat(const Bounds& stage) {
    return stage.size().z == 0 && stage.size().x > 0 && stage.size().y > 0;
}

/// The camera that [camera] describes at a simulated time. Without a position, it fits `stage` into the view.
/// A stage with no depth is that of the 2D view, and gets a flat camera that fits it, whatever [camera] says.
Camera scene_camera(const CameraDef& def, const Bounds& stage, float aspect, double time = 0, Vec4 sky = {0, 1, 0});
/// The stage for which `scene_camera` gives this camera.
Bounds stage_framed_by(const Camera& flat_camera, float aspect);
/// Whether [camera] orbits or has keyframes.
bool camera_moves(const CameraDef& def);

}  // namespace wavetank
