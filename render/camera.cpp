#include "render/camera.hpp"

#include <algorithm>
#include <array>

#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

constexpr float degree = pi / 180;

float half_height(const Camera& camera) {
    return std::tan(0.5F * camera.fov * degree);
}

std::array<Vec4, 8> corners_of(const Bounds& box) {
    std::array<Vec4, 8> corners;
    for (int k = 0; k < 8; ++k) {
        corners[k] = {(k & 1) != 0 ? box.high.x : box.low.x, (k & 2) != 0 ? box.high.y : box.low.y,
                      (k & 4) != 0 ? box.high.z : box.low.z};
    }
    return corners;
}

/// The least distance at which the stage is inside the view, with a margin.
float fitting_distance(const Camera& camera, const Bounds& stage, float aspect) {
    const float vertical = 0.88F * half_height(camera);
    float distance = 0;
    for (const Vec4 corner : corners_of(stage)) {
        const Vec4 offset = corner - camera.target;
        const float needed = max(std::abs(dot(offset, camera.up())) / vertical,
                                 std::abs(dot(offset, camera.right())) / (vertical * aspect));
        distance = max(distance, needed - dot(offset, camera.forward()));
    }
    return distance;
}

/// Perspective pushes the near corners outwards, so the middle of the picture is not the middle of the box.
Vec4 offset_of_outline(const Camera& camera, const Bounds& stage) {
    Bounds outline;
    for (const Vec4 corner : corners_of(stage)) {
        const Vec4 offset = corner - camera.position();
        outline.include(Vec4(dot(offset, camera.right()), dot(offset, camera.up()), 0) / dot(offset, camera.forward()));
    }
    return camera.distance * (outline.centre().x * camera.right() + outline.centre().y * camera.up());
}

Camera framing(const CameraDef& def, const Bounds& stage, float aspect, Vec4 sky) {
    Camera camera{def.target.value_or(stage.centre()), 1,  static_cast<float>(def.yaw), static_cast<float>(def.pitch),
                  static_cast<float>(def.fov),         sky};
    camera.distance = fitting_distance(camera, stage, aspect);
    if (def.orbit != 0) {
        // One distance for the whole circle, or the picture would pump.
        for (int step = 1; step < 36; ++step) {
            Camera turned = camera;
            turned.yaw += 10.0F * static_cast<float>(step);
            camera.distance = max(camera.distance, fitting_distance(turned, stage, aspect));
        }
    } else if (!def.target) {
        for (int round = 0; round < 3; ++round) {
            camera.target += 0.7F * offset_of_outline(camera, stage);
            camera.distance = fitting_distance(camera, stage, aspect);
        }
    }
    camera.distance /= static_cast<float>(def.zoom);
    return camera;
}

/// In heights of the view. The margins are for the axes' labels.
Vec4 room_in_flat_view(float aspect) {
    constexpr float margins = 0.2F;
    return {aspect - margins * min(aspect, 1.2F), 1 - margins, 0};
}

Camera flat_framing(const Bounds& stage, float aspect) {
    const Vec4 room = room_in_flat_view(aspect);
    const float height = max(stage.size().x / room.x, stage.size().y / room.y);
    Camera camera{.target = stage.centre(), .is_flat = true};
    camera.distance = 0.5F * height / half_height(camera);
    return camera;
}

/// A cubic through the keyframes that is at rest at the first and the last. `column` is 1 for the eye and 4 for the
/// target; rows that lack it have `otherwise`.
Vec4 along_keyframes(const std::vector<std::vector<double>>& rows, std::size_t column, Vec4 otherwise, double time) {
    const auto point = [&](std::size_t i) {
        const std::vector<double>& row = rows[i];
        if (row.size() < column + 3) return otherwise;
        return Vec4(static_cast<float>(row[column]), static_cast<float>(row[column + 1]),
                    static_cast<float>(row[column + 2]));
    };
    const auto velocity = [&](std::size_t i) {
        if (i == 0 || i + 1 == rows.size() || point(i) == point(i - 1) || point(i) == point(i + 1)) return Vec4();
        return (point(i + 1) - point(i - 1)) / static_cast<float>(rows[i + 1][0] - rows[i - 1][0]);
    };
    if (time <= rows.front()[0]) return point(0);
    if (time >= rows.back()[0]) return point(rows.size() - 1);
    std::size_t i = 0;
    while (rows[i + 1][0] <= time) ++i;
    const auto span = static_cast<float>(rows[i + 1][0] - rows[i][0]);
    const auto t = static_cast<float>(time - rows[i][0]) / span;
    return point(i) + t * t * (3 - 2 * t) * (point(i + 1) - point(i)) +
           span * t * (1 - t) * ((1 - t) * velocity(i) - t * velocity(i + 1));
}

}  // namespace

Camera Camera::looking(Vec4 from, Vec4 at, float fov, Vec4 sky) {
    const Vec4 back = upright_turn(sky) * (from - at);
    const float level = std::hypot(back.x, back.z);
    return {
        xyz(at), max(length(back), 1e-6F), std::atan2(back.x, back.z) / degree, std::atan2(back.y, level) / degree, fov,
        sky};
}

Vec4 Camera::forward() const {
    const float level = std::cos(pitch * degree);
    return transposed(upright_turn(sky)) *
           -Vec4(level * std::sin(yaw * degree), std::sin(pitch * degree), level * std::cos(yaw * degree));
}

Vec4 Camera::right() const {
    return transposed(upright_turn(sky)) * Vec4(std::cos(yaw * degree), 0, -std::sin(yaw * degree));
}

void Camera::orbit(float dx, float dy, ImageSize view) {
    if (is_flat) return pan(dx, dy, view);
    const float degrees_per_pixel = 200 / static_cast<float>(max(view.height, 1));
    yaw = std::remainder(yaw - dx * degrees_per_pixel, 360.0F);
    pitch = clamp(pitch + dy * degrees_per_pixel, -90.0F, 90.0F);
}

void Camera::pan(float dx, float dy, ImageSize view) {
    target += pixel_size(target, view) * (dy * up() - dx * right());
}

void Camera::zoom(float notches, const Bounds& stage) {
    const float size = stage.empty() ? 1 : length(stage.size());
    const float farthest = 15 * size / half_height(*this);
    distance = clamp(distance * std::pow(0.88F, notches), min(distance, 0.02F * size), max(distance, farthest));
}

PickRay Camera::ray(float x, float y, ImageSize view) const {
    const float per_pixel = 2 * half_height(*this) / static_cast<float>(max(view.height, 1));
    const float across = (x - 0.5F * static_cast<float>(view.width)) * per_pixel;
    const float upward = (0.5F * static_cast<float>(view.height) - y) * per_pixel;
    if (is_flat) return {position() + distance * (across * right() + upward * up()), forward()};
    return {position(), normalized(forward() + across * right() + upward * up())};
}

std::optional<Vec4> Camera::project(Vec4 point, ImageSize view) const {
    const Vec4 offset = point - position();
    const float depth = dot(offset, forward());
    if (!is_flat && !(depth > 1e-6F * distance)) return std::nullopt;
    const float pixel = pixel_size(point, view);
    return Vec4(0.5F * static_cast<float>(view.width) + dot(offset, right()) / pixel,
                0.5F * static_cast<float>(view.height) - dot(offset, up()) / pixel, depth);
}

float Camera::pixel_size(Vec4 point, ImageSize view) const {
    const float depth = is_flat ? distance : dot(point - position(), forward());
    return 2 * half_height(*this) * depth / static_cast<float>(max(view.height, 1));
}

Camera scene_camera(const CameraDef& def, const Bounds& stage, float aspect, double time, Vec4 sky) {
    if (is_flat(stage)) return flat_framing(stage, aspect);
    const Bounds box = stage.empty() || length(stage.size()) == 0 ? Bounds{Vec4(), {1, 1, 1}} : stage;
    const Vec4 target = def.target.value_or(box.centre());
    const auto fov = static_cast<float>(def.fov);
    Camera camera;
    if (!def.keyframes.empty()) {
        camera = Camera::looking(along_keyframes(def.keyframes, 1, Vec4(), time),
                                 along_keyframes(def.keyframes, 4, target, time), fov, sky);
    } else {
        camera = def.position ? Camera::looking(*def.position, target, fov, sky) : framing(def, box, aspect, sky);
    }
    camera.yaw += static_cast<float>(std::fmod(def.orbit * time, 360.0));
    return camera;
}

Bounds stage_framed_by(const Camera& flat_camera, float aspect) {
    const Vec4 half = flat_camera.distance * half_height(flat_camera) * room_in_flat_view(aspect);
    return {flat_camera.target - half, flat_camera.target + half};
}

bool camera_moves(const CameraDef& def) {
    return def.orbit != 0 || def.keyframes.size() > 1;
}

}  // namespace wavetank
