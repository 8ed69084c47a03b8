// --video and --screenshot, with no display.
#pragma once

#include "app/capture/video.hpp"
#include "app/cli/options.hpp"
#include "app/film/storyboard.hpp"
#include "render/context.hpp"
#include "render/renderer.hpp"

namespace wavetank {

class Film {
public:
    /// Throws InputError for a wrong size or screenshot path. It is quick, so call it before the world is built.
    static void check(const Options& options);
    static bool wanted(const Options& options) { return !options.video.empty() || !options.screenshot.empty(); }

    /// `launch` must outlive the film. If it `continues` a run, a video of the earlier part is kept under another name.
    /// Throws InputError if the scene's film goes back in time.
    Film(const Options& options, const Launch& launch, double until, bool continues = false);

    /// Infinite without a video.
    double next_time() const;
    void add_frame();
    /// Call it after each step, since an event may have changed `render.slow_motion`.
    void follow_slow_motion();
    void finish_video();
    /// Of the moment shown.
    void take_screenshot();

    std::vector<std::string> take_notes() { return renderer_.take_notes(); }
    const std::optional<VideoWriter>& video() const { return video_; }
    bool used_interop() const { return renderer_.used_interop(); }

private:
    Image picture(double at);
    double next_at() const { return video_ ? video_->frames() / fps_ : 0; }
    void check_goes_forward() const;

    const World& world_;
    const Recording* camera_track_ = nullptr;
    std::optional<Storyboard> storyboard_;  ///< if the scene has a film
    double fps_;
    std::string screenshot_;
    HeadlessContext context_;
    Canvas canvas_;
    Renderer renderer_;
    std::optional<VideoWriter> video_;
};

}  // namespace wavetank
