// Turns a movie into a video, one frame at a time, so that whoever waits can show progress and stop.
#pragma once

#include "app/capture/video.hpp"
#include "app/film/movie.hpp"

namespace wavetank {

/// Needs a current OpenGL context for as long as it lives.
class Shoot {
public:
    /// Throws InputError as VideoWriter does.
    Shoot(Movie movie, const VideoDef& def)
        : movie_(std::move(movie)),
          fps_(def.fps),
          canvas_(def.size),
          video_(def),
          frames_(movie_.storyboard().frames(def.fps)) {}

    bool done() const { return video_.frames() == frames_; }
    double share_done() const { return static_cast<double>(video_.frames()) / frames_; }
    /// The place in the film of the next frame.
    double at() const { return video_.frames() / fps_; }
    void add_frame(Renderer& renderer) {
        movie_.draw(at(), renderer, canvas_);
        video_.add(canvas_.read());
    }
    /// Before it is done, the video ends with the frames that it has.
    void finish() { video_.finish(); }
    const VideoWriter& video() const { return video_; }

private:
    Movie movie_;
    double fps_;
    Canvas canvas_;
    VideoWriter video_;
    int frames_;
};

}  // namespace wavetank
