#include "app/window/tools/gizmo.hpp"

#include <algorithm>

namespace wavetank {
namespace {

/// Of the handles, as a share of the view's height.
constexpr float handle_reach = 0.14F;

float reach_of(Vec4 centre, const Camera& camera, ImageSize view) {
    return handle_reach * static_cast<float>(view.height) * camera.pixel_size(centre, view);
}

Vec4 on_screen(Vec4 point, const Pointer& pointer) {
    const Vec4 pixel = pointer.camera.project(point, pointer.view).value_or(splat(-1e6F));
    return {pixel.x, pixel.y, 0};
}

}  // namespace

/// A thing is moved and turned along the world's axes, and scaled along its own.
Vec4 Gizmo::direction(int axis) const {
    Vec4 unit;
    unit.set(axis, 1);
    return mode_ == GizmoMode::scale ? thing_.pose.rotation * unit : unit;
}

std::vector<Vec4> Gizmo::handle(int axis, float reach) const {
    constexpr int pieces = 64;
    std::vector<Vec4> points;
    for (int piece = 0; piece <= pieces; ++piece) {
        const float share = static_cast<float>(piece) / pieces;
        const Vec4 offset = mode_ == GizmoMode::turn
                                ? rotation_by(2 * pi * share * direction(axis)) * direction((axis + 1) % 3)
                                : (0.3F + 0.7F * share) * direction(axis);
        points.push_back(thing_.pose.position + reach * offset);
    }
    return points;
}

std::optional<Gizmo::Touch> Gizmo::touch(const Pointer& pointer) const {
    std::optional<Touch> best;
    float least = max(0.016F * static_cast<float>(pointer.view.height), 6.0F);
    for (int axis = 0; axis < 3; ++axis) {
        if (!has_handle(axis)) continue;
        for (const Vec4 point : handle(axis, reach_of(thing_.pose.position, pointer.camera, pointer.view))) {
            const float distance = length(on_screen(point, pointer) - pointer.pixel);
            if (distance >= least) continue;
            least = distance;
            best = {axis,
                    mode_ == GizmoMode::turn ? cross(direction(axis), point - thing_.pose.position) : direction(axis)};
        }
    }
    return best;
}

std::optional<int> Gizmo::handle_at(const Pointer& pointer) const {
    const std::optional<Touch> touched = touch(pointer);
    return touched ? std::optional(touched->axis) : std::nullopt;
}

void Gizmo::grab(const Pointer& pointer, bool by_handle) {
    touch_ = by_handle ? touch(pointer) : std::nullopt;
    grabbed_at_ = pointer.pixel;
}

void Gizmo::drag(const Pointer& pointer) {
    const Camera& camera = pointer.camera;
    const Vec4 pixels = pointer.pixel - grabbed_at_;
    moved_ = moved_ || length(pixels) > 3;
    if (!moved_) return;
    const Vec4 centre = thing_.pose.position;
    const Vec4 motion = camera.pixel_size(centre, pointer.view) * (pixels.x * camera.right() - pixels.y * camera.up());
    const float reach = reach_of(centre, camera, pointer.view);
    if (!(reach > 0)) return;
    // How far along its handle the mouse has gone. A handle that points at the eye is not to race away.
    float along = dot(motion, camera.right()) / reach;
    if (touch_) {
        const Vec4 seen = touch_->along - dot(touch_->along, camera.forward()) * camera.forward();
        along = dot(motion, seen) / max(length_squared(seen), 0.1F * length_squared(touch_->along));
    }
    if (mode_ == GizmoMode::move) {
        // A free drag keeps to the plane of the two axes that are seen best.
        const Vec4 sight = abs(camera.forward());
        const Vec4 normal = direction(sight.y > 0.8F ? 1 : sight.x > sight.z ? 0 : 2);
        const auto at = [&](Vec4 pixel) {
            return on_plane(camera.ray(pixel.x, pixel.y, pointer.view), centre, normal);
        };
        shift_ = touch_ ? along * touch_->along : at(pointer.pixel) - at(grabbed_at_);
    } else if (mode_ == GizmoMode::turn) {
        const float notch = (pointer.shift || grain_ > 0 ? 15 : 1) * pi / 180;
        turn_ = rotation_by(std::round(along / notch) * notch *
                            direction(touch_             ? touch_->axis
                                      : thing_.is_planar ? 2
                                                         : 1));
    } else {
        const float factor =
            std::exp2(clamp(touch_ ? along / reach : along + dot(motion, camera.up()) / reach, -3.0F, 2.0F));
        for (int axis = 0; axis < 3; ++axis) factors_.set(axis, !touch_ || touch_->axis == axis ? factor : 1);
    }
    if (grain_ > 0) snap();
}

/// A thing grows from its lowest corner, so that a tank keeps its floor.
void Gizmo::snap() {
    const Bounds own{-0.5F * thing_.size, 0.5F * thing_.size};
    const Vec4 low = own.placed(thing_.pose).low;
    for (int axis = 0; axis < 3; ++axis) {
        if (mode_ == GizmoMode::move && std::abs(shift_[axis]) > 1e-3F * grain_)
            shift_.set(axis, snapped(low[axis] + shift_[axis], grain_) - low[axis]);
        if (mode_ == GizmoMode::scale && has_handle(axis) && factors_[axis] != 1 && thing_.size[axis] > 0)
            factors_.set(axis, max(snapped(factors_[axis] * thing_.size[axis], grain_), grain_) / thing_.size[axis]);
    }
    if (mode_ == GizmoMode::scale)
        shift_ = low - Bounds{factors_ * own.low, factors_ * own.high}.placed(thing_.pose).low;
    if (thing_.is_planar) shift_.set(2, 0);
    if (mode_ == GizmoMode::scale && thing_.section == "wavemaker") shift_ = {};
}

Commands Gizmo::scaling(const Scene& scene) const {
    Commands commands;
    const auto number = [&](const char* key) {
        return std::get<double>(get_parameter(scene, thing_.path + "." + key));
    };
    const auto times = [&](const char* key, float factor) {
        commands.emplace_back(SetParameter{thing_.path + "." + key, rounded(number(key) * factor, 3)});
    };
    const auto stretch = [&](const char* key) {
        const Vec4 value = factors_ * std::get<Vec4>(get_parameter(scene, thing_.path + "." + key));
        commands.emplace_back(SetParameter{thing_.path + "." + key, rounded(value, max(min3(abs(value)), 1e-9F))});
    };
    const float factor = factors_[touch_ ? touch_->axis : 0];
    if (thing_.section == "drain" || thing_.section == "absorber" || thing_.section == "dye") {
        stretch("size");
    } else if (thing_.section == "wavemaker") {
        times("height", factor);
    } else if (thing_.section == "cloth") {
        times("width", factors_.x);
        times("length", factors_.z);
    } else if (thing_.section == "emitter" && scene.emitters[thing_.index].nozzle == Nozzle::rectangle) {
        times("width", factor);
        times("height", factor);
    } else if (thing_.section == "emitter" || thing_.section == "heater") {
        times("radius", factor);
    } else if (thing_.section != "probe") {
        const bool plain_box =
            get_parameter(scene, thing_.path + ".shape") == Value(std::string("box")) && number("fit") == 0;
        if (plain_box || touch_) {
            stretch(plain_box ? "size" : "stretch");
        } else {
            times(number("fit") > 0 ? "fit" : "scale", factor);
        }
    }
    return commands;
}

Commands Gizmo::commands(const Scene& scene, float scale) const {
    Commands commands = mode_ == GizmoMode::scale ? scaling(scene) : Commands();
    Pose pose = thing_.pose;
    const bool body = thing_.section == "body";
    const bool dynamic = body && scene.bodies[thing_.index].motion == Motion::dynamic;
    // A script's motion is an offset from the body's place; a dynamic body stays where it has got to.
    if (body && !dynamic) pose = scene.bodies[thing_.index].pose();
    if (dynamic && thing_.is_planar) pose = uncut_pose(scene.bodies[thing_.index], pose);
    if (mode_ == GizmoMode::move || length(shift_) > 0 || dynamic) {
        commands.emplace_back(SetParameter{thing_.path + ".position", rounded(pose.position + shift_, scale)});
    }
    if ((mode_ == GizmoMode::turn || dynamic) && thing_.section != "probe" && thing_.section != "wavemaker") {
        commands.emplace_back(SetParameter{thing_.path + ".rotation", rounded(degrees_of(turn_ * pose.rotation), 100)});
    }
    return commands;
}

void Gizmo::draw_handles(Marks& marks, const Camera& camera, ImageSize view, std::optional<int> hovered) const {
    static const std::array<Vec4, 3> colors{{{0.95F, 0.25F, 0.22F, 1}, {0.2F, 0.8F, 0.3F, 1}, {0.25F, 0.45F, 1, 1}}};
    const float reach = reach_of(thing_.pose.position, camera, view);
    for (int axis = 0; axis < 3 && reach > 0; ++axis) {
        if (!has_handle(axis)) continue;
        std::vector<Vec4> points = handle(axis, reach);
        for (Vec4& point : points) point += shift_;
        const bool lit = (touch_ ? std::optional(touch_->axis) : hovered) == axis;
        const Vec4 color = lit ? Vec4(1, 0.9F, 0.3F, 1) : colors.at(static_cast<std::size_t>(axis));
        if (mode_ == GizmoMode::move) {
            marks.arrow(points.front(), points.back(), color, 4);
        } else {
            marks.path(points, color, 3.5F);
        }
        if (mode_ == GizmoMode::scale) marks.points.push_back({points.back(), color, 0.07F * reach});
    }
}

void Gizmo::draw_ghost(Marks& marks) const {
    marks.box({turn_ * thing_.pose.rotation, thing_.pose.position + shift_}, factors_ * thing_.size, {1, 1, 1, 1}, 2);
}

}  // namespace wavetank
