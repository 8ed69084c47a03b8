#include "app/cli/film.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "app/cli/totals.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {

void Film::check(const Options& options) {
    parse_image_size(options.size);
    if (!options.screenshot.empty()) check_png_path(options.screenshot);
}

Film::Film(const Options& options, const Launch& launch, double until, bool continues)
    : world_(launch.world),
      fps_(options.fps),
      screenshot_(options.screenshot),
      canvas_(parse_image_size(options.size)) {
    const auto moves_camera = [](const std::string& change) { return change.starts_with("camera."); };
    if (launch.replay && std::none_of(options.sets.begin(), options.sets.end(), moves_camera)) {
        camera_track_ = &launch.replay->recording();
    }
    if (is_directed(world_.scene().film)) {
        Scene scene = world_.scene();
        if (places_camera(options)) release_camera(scene.film);
        storyboard_.emplace(scene, world_.clock(), until, up_of(world_));
    }
    if (options.video.empty()) return;
    if (storyboard_) check_goes_forward();
    video_.emplace(VideoDef{.path = options.video,
                            .size = canvas_.size(),
                            .fps = options.fps,
                            .slow_motion = world_.scene().render.slow_motion,
                            .start = world_.clock(),
                            .set_aside = continues});
}

void Film::check_goes_forward() const {
    for (int frame = 1; frame < storyboard_->frames(fps_); ++frame) {
        if (has_reached(storyboard_->time_at(frame / fps_), storyboard_->time_at((frame - 1) / fps_))) continue;
        throw InputError(
            fmt::format("the film goes back in time at {:.3g} s, which a run cannot; store it with --take, and give "
                        "that to `wavetank film`",
                        frame / fps_));
    }
}

double Film::next_time() const {
    constexpr double never = std::numeric_limits<double>::infinity();
    if (!video_) return never;
    if (!storyboard_) return video_->next_time();
    return video_->frames() < storyboard_->frames(fps_) ? storyboard_->wanted_time(next_at()) : never;
}

Image Film::picture(double at) {
    Frame frame = frame_of(world_);
    const Vec4 up = up_of(world_);
    const auto view = camera_track_ != nullptr ? camera_track_->camera_at(world_.time()) : std::nullopt;
    Camera camera = view ? Camera::looking(view->position, view->target, view->fov, up)
                         : scene_camera(world_.scene().camera, frame.stage, canvas_.size().aspect(), frame.time, up);
    if (storyboard_) {
        storyboard_->annotate(frame, at);
        camera = storyboard_->camera_at(at, camera);
    }
    renderer_.draw(frame, camera, canvas_);
    return canvas_.read();
}

void Film::add_frame() {
    if (video_) video_->add(picture(next_at()));
}

void Film::follow_slow_motion() {
    if (video_) video_->set_slow_motion(world_.scene().render.slow_motion, world_.clock() - world_.stats().dt);
}

void Film::finish_video() {
    if (video_) video_->finish();
}

void Film::take_screenshot() {
    if (!screenshot_.empty())
        write_png(screenshot_, picture(storyboard_ ? storyboard_->last_showing(world_.time()) : 0));
}

}  // namespace wavetank
