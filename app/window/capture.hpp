// Videos, screenshots, takes and exports of the running window.
#pragma once

#include <optional>

#include "app/capture/video.hpp"
#include "app/cli/totals.hpp"
#include "app/film/take_recorder.hpp"
#include "app/window/sandbox.hpp"
#include "render/renderer.hpp"
#include "sim/io/exporter.hpp"
#include "sim/io/run_folder.hpp"
#include "sim/io/run_log.hpp"

namespace wavetank {

struct App;

/// A failure ends that one output with a message, and the window goes on.
class Capture : public Observer {
public:
    explicit Capture(App& app) : app_(app) {}

    /// A file that does not exist yet, in the capture folder, named after the scene.
    std::string new_path(const std::string& suffix, const std::string& extension) const;
    ImageSize size() const;

    void toggle_video();
    void start_video(const VideoDef& def);
    void stop_video();
    const std::optional<VideoWriter>& video() const { return video_; }
    double video_seconds() const { return video_ ? video_->frames() / fps_ : 0; }

    void screenshot();
    /// `quick` draws as the window does, where software OpenGL would take seconds for a frame of film.
    Image picture(ImageSize size, bool quick = false);
    Renderer& renderer(bool quick);

    /// It ends by itself before the disk is full. Throws InputError if not even a second fits.
    void start_take(const TakeDef& def);
    void stop_take() { end_take(true); }
    const std::optional<TakeRecorder>& take() const { return take_; }

    /// Writes stats.csv and probes.csv into `folder`, and frames in the given formats.
    void start_export(const std::string& folder, ExportFormats formats, double fps, bool continues = false);
    void stop_export();
    bool exporting() const { return log_.has_value(); }
    std::int64_t exported_frames() const { return exporter_ ? exporter_->frames() : 0; }

    /// Call it each frame: a video goes on after a reset or a rewind, and a take or an export ends.
    void follow_jumps();
    double next_time() const override;
    void observe() override;
    void stepped(const World& world) override;

    Totals totals;
    StepMark mark;  ///< of the last step

private:
    void draw_with_panels(Renderer& renderer, Canvas& canvas);
    void observe_video();
    void observe_take();
    void end_take(bool with_this_moment);

    App& app_;
    std::optional<Renderer> film_renderer_;
    std::optional<Renderer> quick_renderer_;
    std::optional<Canvas> canvas_;
    std::optional<VideoWriter> video_;
    ImageSize video_size_;
    double fps_ = 30;
    double next_frame_ = 0;
    std::optional<TakeRecorder> take_;
    std::optional<Exporter> exporter_;
    std::optional<RunLog> log_;
    std::string export_folder_;
    int jumps_ = 0;
};

}  // namespace wavetank
