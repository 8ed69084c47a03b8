// Videos, through ffmpeg.
#pragma once

#include <memory>
#include <string>

#include "app/capture/picture_file.hpp"

namespace wavetank {

struct VideoDef {
    std::string path;  ///< .mp4, .webm or .gif
    ImageSize size{1280, 720};
    double fps = 30;
    double slow_motion = 1;  ///< the video lasts this many times the simulated time
    double start = 0;        ///< the simulated time of the first frame
    bool overwrite = true;
    std::string encoder = "ffmpeg";  ///< looked for in PATH
    bool set_aside = false;          ///< a file at `path` is renamed, and not replaced
};

/// A file at `path` stays until the new video is whole. Without ffmpeg, the frames become numbered PNGs in a folder
/// beside `path`.
///
///     while (video.next_time() <= until) { world.advance_to(video.next_time()); draw; video.add(canvas.read()); }
class VideoWriter {
public:
    /// Throws InputError for a wrong format, size, rate or path.
    explicit VideoWriter(const VideoDef& def);
    VideoWriter(const VideoWriter&) = delete;
    VideoWriter& operator=(const VideoWriter&) = delete;
    /// Finishes the file if that is still to do, and keeps quiet about failure.
    ~VideoWriter();

    /// The simulated time that the next frame should show.
    double next_time() const;
    /// From the simulated time `since` on, which is not after `next_time`.
    void set_slow_motion(double factor, double since);
    /// `image` has the size of the definition. Throws CaptureError if the disk is full or ffmpeg has died.
    void add(const Image& image);
    /// Waits until the file is whole. Throws CaptureError if it is not.
    void finish();

    int frames() const;
    /// The video, or the folder of PNGs.
    const std::string& path() const;
    /// A line for the user if the result is not quite what was asked for; otherwise empty.
    const std::string& note() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace wavetank
