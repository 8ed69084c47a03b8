#include "app/window/tools/toolbox.hpp"

#include <fmt/core.h>

#include "app/window/app.hpp"
#include "app/window/body_loads.hpp"
#include "sim/core/words.hpp"

namespace wavetank {

const World& Tool::world() const {
    return app.sandbox.world();
}

const Bounds& Tool::stage() const {
    return app.viewport.stage();
}

double Tool::handy_radius() const {
    // A flume is too long and low to go by its length.
    const Vec4 size = stage().size();
    const float extent = world().dimensions() == 2 ? min(max3(size), 3 * size.y) : max3(size);
    return rounded(max(0.055F * extent, 2.5F * world().spacing()));
}

double rounded(double value, int digits) {
    return parse_number(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

Vec4 rounded(Vec4 value, float scale) {
    const double grain = std::pow(10.0, std::round(std::log10(scale)) - 3);
    for (int axis = 0; axis < 3; ++axis)
        value.set(axis, static_cast<float>(std::round(value[axis] / grain) * grain + 0.0));
    return xyz(value);
}

Toolbox::Toolbox(App& app) : app_(app) {
    for (const auto make : {make_drag_tool, make_torch_tool, make_pour_tool, make_stir_tool, make_tilt_tool,
                            make_inspect_tool, make_probe_tool, make_build_tool, make_dye_tool, make_wall_tool}) {
        tools_.push_back(make(app));
    }
    current_ = tools_.front().get();
}

void Toolbox::select(std::string_view id) {
    cancel();
    current_->hover(nullptr);
    for (const auto& tool : tools_) {
        if (tool->id() == id) current_ = tool.get();
    }
}

void Toolbox::fit_to_scene() {
    for (const auto& tool : tools_) tool->fit_to_scene();
}

Pointer Toolbox::pointer_in(std::size_t tile) const {
    const PixelRect view = app_.viewport.tiles()[std::min(tile, app_.viewport.tiles().size() - 1)];
    return {app_.viewport.camera(), view.size(),
            mouse_ - Vec4(static_cast<float>(view.x), static_cast<float>(view.y), 0), app_.input.shift};
}

void Toolbox::handle(bool over_scene) {
    const Input& input = app_.input;
    const std::array<bool, 3> before = std::exchange(buttons_, input.buttons);
    const Vec4 mouse = input.x == Input().x ? mouse_ : Vec4(input.x, input.y, 0);
    const Vec4 moved = mouse - std::exchange(mouse_, mouse);
    const std::optional<std::size_t> under_mouse = app_.viewport.tile_at(input.x, input.y);
    const bool over_tile = over_scene && under_mouse.has_value();
    const std::size_t tile = under_mouse.value_or(0);
    const ImageSize view = app_.viewport.tiles().front().size();
    // The worlds that the tool had hold of are gone after a reset or a rewind.
    const bool jumped = std::exchange(jumps_, app_.sandbox.jumps()) != app_.sandbox.jumps();
    if (grasp_ == Grasp::tool && (jumped || app_.dialog != Dialog::none)) cancel();

    if (over_tile && input.wheel != 0) zoom_at(pointer_in(tile), input.wheel);
    if (grasp_ != Grasp::none && !buttons_.at(button_)) return let_go(true);
    if (grasp_ == Grasp::orbit && length(moved) > 0) app_.viewport.steer().orbit(moved.x, moved.y, view);
    if (grasp_ == Grasp::pan && length(moved) > 0) app_.viewport.steer().pan(moved.x, moved.y, view);
    if (grasp_ == Grasp::tool) current_->drag(pointer_in(tile_));
    if (grasp_ != Grasp::none) return;
    if (!over_tile) return current_->hover(nullptr);
    for (std::size_t button = 0; button < buttons_.size(); ++button) {
        if (buttons_.at(button) && !before.at(button)) return take_hold(button, tile);
    }
    const Pointer pointer = pointer_in(tile);
    if (length(moved) > 0 || input.wheel != 0) current_->hover(&pointer);
}

/// The view shrinks about the point under the mouse, which therefore stays there.
void Toolbox::zoom_at(const Pointer& pointer, float notches) {
    const Bounds& stage = app_.viewport.stage();
    const Hits found = cast(app_.sandbox.world(), stage, pointer.ray());
    std::optional<Hit> hit = nearest({found.fluid, found.solid, found.body});
    if (!hit && found.in_container) hit = found.wall;
    Camera& camera = app_.viewport.steer();
    const Vec4 pivot = hit ? on_plane(pointer.ray(), hit->point, camera.forward())
                           : on_plane(pointer.ray(), camera.target, camera.forward());
    const float before = camera.distance;
    camera.zoom(notches, stage);
    camera.target = xyz(pivot + camera.distance / before * (camera.target - pivot));
}

void Toolbox::take_hold(std::size_t button, std::size_t tile) {
    button_ = button;
    tile_ = tile;
    if (button == 0) app_.sandbox.select_view(tile);
    if (button == 0 && !app_.sandbox.loading() && current_->press(pointer_in(tile))) {
        grasp_ = Grasp::tool;
    } else {
        grasp_ = button == 2 || app_.input.shift ? Grasp::pan : Grasp::orbit;
    }
}

void Toolbox::let_go(bool completes) {
    if (std::exchange(grasp_, Grasp::none) != Grasp::tool) return;
    app_.sandbox.end_gesture();
    current_->release(completes);
}

void Toolbox::decorate(Frame& frame, std::size_t view, bool cursor) {
    const World& world = app_.sandbox.lanes()[view].world;
    current_->decorate(frame, world, cursor);
    // The spring is drawn from the scene, so that a replay shows it too.
    const HandDef& hand = world.scene().hand;
    const Vec4 yellow(1, 0.8F, 0.2F, 1);
    const float size = length(app_.viewport.stage().size());
    for (std::size_t b = 0; b < world.scene().bodies.size() && !hand.holds.empty(); ++b) {
        if (world.scene().bodies[b].name != hand.holds) continue;
        const Vec4 held = frame.bodies[b].pose.to_world(hand.anchor);
        frame.marks.spring(held, hand.target, 0.006F * size, yellow);
        frame.marks.points.push_back({held, yellow, 0.004F * size});
    }
    if (!hand.holds.empty()) frame.marks.points.push_back({hand.target, {1, 1, 1, 1}, 0.005F * size});
    if (const std::optional<ShownLoads> loads = loads_on(world, app_.selected))
        draw_loads(frame.marks, *loads, 0.17F * size);
    if (!cursor || (app_.tab != Tab::scene && std::string_view(current_->id()) != "build")) return;
    if (const std::optional<Thing> thing = thing_at(world, app_.selected))
        frame.marks.box(thing->pose, thing->size, yellow);
}

}  // namespace wavetank
