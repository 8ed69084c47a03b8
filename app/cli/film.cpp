#include "app/cli/film.hpp"

#include <algorithm>
#include <limits>

#include "sim/world/upright.hpp"

namespace wavetank {

void Film::check(const Options& options) {
    parse_image_size(options.size);
    if (!options.screenshot.empty()) check_png_path(options.screenshot);
}

Film::Film(const Options& options, const Launch& launch, bool continues)
    : world_(launch.world), screenshot_(options.screenshot), canvas_(parse_image_size(options.size)) {
    const auto moves_camera = [](const std::string& change) { return change.starts_with("camera."); };
    if (launch.replay && std::none_of(options.sets.begin(), options.sets.end(), moves_camera)) {
        camera_track_ = &launch.replay->recording();
    }
    if (options.video.empty()) return;
    video_.emplace(VideoDef{.path = options.video,
                            .size = canvas_.size(),
                            .fps = options.fps,
                            .slow_motion = world_.scene().render.slow_motion,
                            .start = world_.clock(),
                            .set_aside = continues});
}

double Film::next_time() const {
    return video_ ? video_->next_time() : std::numeric_limits<double>::infinity();
}

Image Film::picture() {
    if (const auto view = camera_track_ != nullptr ? camera_track_->camera_at(world_.time()) : std::nullopt) {
        renderer_.draw(frame_of(world_), Camera::looking(view->position, view->target, view->fov, up_of(world_)),
                       canvas_);
    } else {
        renderer_.draw(world_, canvas_);
    }
    return canvas_.read();
}

void Film::add_frame() {
    if (video_) video_->add(picture());
}

void Film::follow_slow_motion() {
    if (video_) video_->set_slow_motion(world_.scene().render.slow_motion, world_.clock() - world_.stats().dt);
}

void Film::finish_video() {
    if (video_) video_->finish();
}

void Film::take_screenshot() {
    if (!screenshot_.empty()) write_png(screenshot_, picture());
}

}  // namespace wavetank
