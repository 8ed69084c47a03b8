#include "app/window/viewport.hpp"

#include "app/compare/split.hpp"
#include "app/window/view_pixels.hpp"
#include "render/sketch.hpp"
#include "render/wall_marks.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {

void Viewport::update(PixelRect area) {
    area_ = area;
    if (std::exchange(changes_, sandbox_.changes()) != sandbox_.changes()) stage_ = stage_of(sandbox_.world());
    // The rate of orbit also turns the user's own view; any other key says where to look from.
    CameraDef described = sandbox_.scene().camera;
    described.orbit = 0;
    const bool replays = sandbox_.playback().has_value();
    const FlatDef& flat = sandbox_.world().scene().flat;
    const bool flat_changed =
        is_flat(stage_) != is_flat(framed_) || flat.center != flat_.center || flat.size != flat_.size;
    flat_ = flat;
    if (flat_changed || openings_ != sandbox_.openings() || described != described_ || (replays && !replaying_))
        frame_scene();
    if (!sandbox_.loading() && !sandbox_.preparation() && std::exchange(frames_when_ready_, false)) frame_scene();
    openings_ = sandbox_.openings();
    described_ = std::move(described);
    replaying_ = replays;
    tiles_ = tile_views(area, sandbox_.lanes().size(), aspect_of(framed_));
    if (own_) steer();
}

std::optional<std::size_t> Viewport::tile_at(float x, float y) const {
    for (std::size_t i = 0; i < tiles_.size(); ++i) {
        const float across = x - static_cast<float>(tiles_[i].x), down = y - static_cast<float>(tiles_[i].y);
        if (across >= 0 && down >= 0 && across < static_cast<float>(tiles_[i].width) &&
            down < static_cast<float>(tiles_[i].height)) {
            return i;
        }
    }
    return std::nullopt;
}

Camera Viewport::camera_for(ImageSize view) const {
    const CameraDef& def = sandbox_.scene().camera;
    if (own_) {
        Camera camera = *own_;
        if (!camera.is_flat)
            camera.yaw += static_cast<float>(std::fmod(def.orbit * (sandbox_.time() - steered_at_), 360.0));
        return camera;
    }
    if (const std::optional<Playback>& playback = sandbox_.playback()) {
        if (const std::optional<CameraSample> seen = playback->recording().camera_at(sandbox_.time())) {
            const Camera camera = Camera::looking(seen->position, seen->target, seen->fov, up_of(sandbox_.world()));
            return is_flat(framed_) ? camera.flattened() : camera;
        }
    }
    return scene_camera(def, framed_, view.aspect(), sandbox_.time(), up_of(sandbox_.world()));
}

Camera& Viewport::steer() {
    Camera& own = own_.emplace(camera());
    steered_at_ = sandbox_.time();
    return own;
}

void Viewport::frame_scene() {
    own_.reset();
    framed_ = stage_;
}

std::optional<Vec4> Viewport::project(Vec4 point, std::size_t tile) const {
    const PixelRect view = tiles_[std::min(tile, tiles_.size() - 1)];
    const std::optional<Vec4> pixel = camera().project(point, view.size());
    if (!pixel) return std::nullopt;
    return *pixel + Vec4(static_cast<float>(view.x), static_cast<float>(view.y), 0);
}

/// A map is cut where the view is cut, or else across the axis nearest to the line of sight.
void Viewport::add_wall_picture(Frame& frame, const World& world, const Camera& camera) const {
    if (frame.flat) {
        const Vec4 floor(stage_.centre().x, stage_.low.y + 0.5F * world.spacing(), world.plane());
        return frame.marks.wall(world.wall_picture(wall_point.value_or(floor), {0, 0, 1}), world.spacing());
    }
    const Vec4 sight = abs(camera.forward());
    Vec4 normal = sight.y > 0.85F ? Vec4(0, 1, 0) : sight.x > sight.z ? Vec4(1, 0, 0) : Vec4(0, 0, 1);
    Vec4 point(stage_.centre().x, stage_.low.y + 0.5F * world.spacing(), stage_.centre().z);
    if (frame.look.cut != Cut::none && length(frame.look.cut_normal) > 1e-9F) {
        normal = normalized(frame.look.cut_normal);
        const float offset = (static_cast<float>(frame.look.cut_at) - 0.5F) * dot(abs(normal), stage_.size());
        point += (dot(normal, stage_.centre() - point) + offset) * normal;
    }
    const Vec4 cut_offset =
        wall_point && frame.look.cut != Cut::none ? dot(normal, point - *wall_point) * normal : Vec4();
    WallPicture picture = world.wall_picture(wall_point ? *wall_point + cut_offset : point, normal);
    keep_samples_in_view(picture, camera.forward(), world.stats().bounds, wall_point, world.spacing());
    // Samples obey the cut as particles do, or the front wall would hide the slice.
    const float reach = max(0.5F * static_cast<float>(frame.look.slice_thickness), 0.75F) * world.spacing();
    std::erase_if(picture.points, [&](Vec4 sample) {
        const float height = dot(normal, sample - point);
        return frame.look.cut != Cut::none && (height > reach || (frame.look.cut == Cut::slice && height < -reach));
    });
    frame.marks.wall(picture, world.spacing());
}

void Viewport::draw(Renderer& renderer, Canvas& canvas, PixelRect area, const Decoration& decorate, bool live) const {
    const std::vector<PixelRect> views = tile_views(area, sandbox_.lanes().size(), aspect_of(framed_));
    const Camera camera = camera_for(views.front().size());
    Overlay overlay;
    if (sandbox_.comparing()) {
        overlay.box(0, 0, static_cast<float>(area.width), static_cast<float>(area.height), {0.09F, 0.11F, 0.14F, 1});
        canvas.draw(std::exchange(overlay, {}), area);
    }
    const std::vector<std::string> labels = sandbox_.comparing() ? sandbox_.labels() : std::vector<std::string>();
    for (std::size_t i = 0; i < views.size(); ++i) {
        const World& world = sandbox_.lanes()[i].world;
        Frame frame = frame_of(world);
        if (shows_walls) add_wall_picture(frame, world, camera);
        decorate(frame, i);
        renderer.draw(frame, camera, canvas, views[i]);
        if (!labels.empty()) draw_view_label(overlay, views[i], labels[i], i, live && i == sandbox_.active());
    }
    if (!labels.empty()) canvas.draw(overlay);
}

std::vector<double> Viewport::fingerprint(const Decoration& decorate, ImageSize size) const {
    std::vector<double> print;
    const auto add = [&](auto... values) { (print.push_back(static_cast<double>(values)), ...); };
    const auto add_point = [&](Vec4 point) { add(point.x, point.y, point.z, point.w); };
    const Camera seen = camera();
    add(sandbox_.changes(), sandbox_.active(), size.width, size.height, shows_walls, sketching, seen.distance, seen.yaw,
        seen.pitch);
    add_point(seen.target);
    add_point(wall_point.value_or(Vec4()));
    Frame blank;
    blank.bodies.resize(sandbox_.world().scene().bodies.size());
    decorate(blank, sandbox_.active());
    for (const Marks::Line& line : blank.marks.lines) add_point(line.from + 3 * line.to + line.color);
    for (const Marks::Point& point : blank.marks.points) add_point(point.position);
    for (const FrameBody& body : blank.bodies) add(body.highlighted);
    add(blank.highlighted_solid.size());
    return print;
}

bool Viewport::refresh(const Decoration& decorate, float scale) {
    const auto [target, size] = view_pixels(area_, scale);
    target_ = target;
    std::vector<double> print = fingerprint(decorate, size);
    if (print == drawn_) return false;
    drawn_ = std::move(print);
    canvas_.resize(size);
    // The 2D view's few shaders are soon compiled.
    if (sketching && !is_flat(stage_)) {
        canvas_.write(sketch(sandbox_.world(), camera_for(size), size));
    } else {
        draw(renderer_, canvas_, {0, 0, size.width, size.height}, decorate, true);
    }
    return true;
}

}  // namespace wavetank
