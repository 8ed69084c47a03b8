#include "app/window/capture.hpp"

#include <fmt/core.h>

#include <limits>

#include "app/compare/split.hpp"
#include "app/window/app.hpp"
#include "app/window/ui/gui.hpp"
#include "render/context.hpp"
#include "render/usd/usd_writer.hpp"
#include "sim/core/words.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {

std::string Capture::new_path(const std::string& suffix, const std::string& extension) const {
    const std::string folder = app_.settings.capture_folder.empty() ? folder_of("here") : app_.settings.capture_folder;
    prepare_folder(folder);
    return unused_path(folder, app_.sandbox.document().name() + suffix, extension);
}

ImageSize Capture::size() const {
    if (app_.settings.capture_size != "window") return parse_image_size(app_.settings.capture_size);
    const ImageSize shown = app_.settings.capture_panels ? app_.input.window : app_.viewport.area().size();
    const float scale = min(app_.pixel_scale(), 4096 / static_cast<float>(max(shown.width, shown.height)));
    const auto even = [&](int side) { return max(static_cast<int>(static_cast<float>(side) * scale) / 2 * 2, 16); };
    return {even(shown.width), even(shown.height)};
}

void Capture::toggle_video() {
    if (video_) return stop_video();
    start_video({.path = new_path("", app_.settings.video_format),
                 .size = size(),
                 .fps = app_.settings.fps,
                 .overwrite = false});
    app_.messages.note(app_.sandbox.paused ? "Recording; frames are taken while the scene runs. V stops."
                                           : "Recording. V stops.");
}

void Capture::start_video(const VideoDef& def) {
    follow_jumps();
    video_.emplace(def);
    video_size_ = def.size;
    fps_ = def.fps;
    next_frame_ = app_.sandbox.time();
    app_.messages.note(video_->note());
    if (is_software_opengl() && app_.sandbox.scene().render.quality == Quality::automatic) {
        app_.messages.note("Software OpenGL films at low quality to stay live; the Capture tab raises it.");
    }
}

void Capture::stop_video() {
    if (!video_) return;
    if (video_->frames() == 0) observe_video();
    if (video_ && app_.messages.attempt([&] { video_->finish(); })) {
        app_.messages.note(fmt::format("Saved {} ({:.1f} s)", video_->path(), video_seconds()));
    }
    video_.reset();
}

void Capture::screenshot() {
    const std::string path = new_path("", "png");
    write_png(path, picture(size()));
    app_.messages.note("Saved " + path);
}

Renderer& Capture::renderer(bool quick) {
    std::optional<Renderer>& kept = quick ? quick_renderer_ : film_renderer_;
    return kept ? *kept : kept.emplace(quick ? RenderPurpose::live : RenderPurpose::film);
}

Image Capture::picture(ImageSize size, bool quick) {
    Renderer& renderer = this->renderer(quick);
    Canvas& canvas = canvas_ ? *canvas_ : canvas_.emplace(size);
    canvas.resize(size);
    if (app_.settings.capture_panels && ui::has_frame()) {
        draw_with_panels(renderer, canvas);
        return canvas.read();
    }
    const std::vector<Plot> plots = app_.settings.plots ? app_.plots.plots(app_.sandbox) : std::vector<Plot>();
    const int plots_top = plots.empty() ? size.height : size.height * 3 / 4;
    app_.viewport.draw(renderer, canvas, {0, 0, size.width, plots_top}, app_.decoration(false), false);
    if (plots.empty()) return canvas.read();
    Overlay overlay;
    draw_plot_row(overlay, plots, {0, plots_top, size.width, size.height - plots_top});
    canvas.draw(overlay);
    return canvas.read();
}

/// The whole window, as large as it fits.
void Capture::draw_with_panels(Renderer& renderer, Canvas& canvas) {
    const ImageSize window = app_.input.window, size = canvas.size();
    const float scale = min(static_cast<float>(size.width) / static_cast<float>(window.width),
                            static_cast<float>(size.height) / static_cast<float>(window.height));
    const auto pixels = [&](int units) { return static_cast<int>(std::lround(static_cast<float>(units) * scale)); };
    const int left = (size.width - pixels(window.width)) / 2, top = (size.height - pixels(window.height)) / 2;
    const PixelRect view = app_.viewport.area();
    canvas.clear({0, 0, 0});
    app_.viewport.draw(
        renderer, canvas,
        {left + pixels(view.x), top + pixels(view.y), max(pixels(view.width), 1), max(pixels(view.height), 1)},
        app_.decoration(true), true);
    canvas.bind({0, 0, size.width, size.height});
    ui::draw_frame_into(size, left, top, scale);
}

void Capture::start_take(const TakeDef& def) {
    follow_jumps();
    const World& world = app_.sandbox.world();
    TakeRecorder::check(def, world, 1);
    take_.emplace(def, app_.sandbox.time());
    app_.messages.note(fmt::format(
        "Recording a take while the scene runs: up to {} a second, and {} are free. T stops.",
        describe_bytes(def.fps * take_frame_bytes(world)), describe_bytes(free_space(folder_of(def.path)))));
}

void Capture::observe_take() {
    constexpr double spare_frames = 10;
    const double before = take_->bytes();
    if (!app_.messages.attempt([&] { take_.value().add(app_.sandbox.world()); })) return take_.reset();
    if (free_space(folder_of(take_->path())) > spare_frames * (take_->bytes() - before)) return;
    stop_take();
    app_.messages.fail("The take ends here, because the disk is nearly full.");
}

void Capture::end_take(bool with_this_moment) {
    if (!take_) return;
    const World* world = with_this_moment ? &app_.sandbox.world() : nullptr;
    if (app_.messages.attempt([&] { app_.messages.notes(take_.value().finish(world)); })) {
        app_.messages.note(
            fmt::format("Saved {} ({:.2f} s, {})", take_->path(), take_->seconds(), describe_bytes(take_->bytes())));
        app_.last_take = take_->path();
    }
    take_.reset();
}

void Capture::start_export(const std::string& folder, ExportFormats formats, double fps, bool continues) {
    follow_jumps();
    prepare_folder(folder);
    const World& world = app_.sandbox.world();
    log_.emplace(folder, world, continues);
    export_folder_ = folder;
    if (!formats.any()) return;
    exporter_.emplace(folder, formats, fps, app_.sandbox.time(), continues, world.scene().render.slow_motion);
    if (formats.usd) exporter_->write_usd_with(usd_writer({1280, 720}));
}

void Capture::stop_export() {
    if (!log_) return;
    const auto finish = [&] {
        log_->flush();
        if (exporter_) exporter_->finish();
    };
    if (app_.messages.attempt(finish)) app_.messages.note("Exported to " + export_folder_);
    exporter_.reset();
    log_.reset();
}

void Capture::follow_jumps() {
    if (std::exchange(jumps_, app_.sandbox.jumps()) == app_.sandbox.jumps()) return;
    next_frame_ = app_.sandbox.time();
    stop_export();
    // One that still waits for its first frame begins at the new moment.
    take_ && take_->frames() == 0 ? take_->start_at(app_.sandbox.time()) : end_take(false);
}

double Capture::next_time() const {
    constexpr double never = std::numeric_limits<double>::infinity();
    return std::min(
        {video_ ? next_frame_ : never, take_ ? take_->next_time() : never, exporter_ ? exporter_->next_time() : never});
}

void Capture::observe() {
    const double now = next_time();
    if (video_ && next_frame_ == now) observe_video();
    if (take_ && take_->next_time() == now) observe_take();
    if (!exporter_ || exporter_->next_time() != now) return;
    if (!app_.messages.attempt([&] { exporter_->add(app_.sandbox.world()); })) stop_export();
}

void Capture::observe_video() {
    next_frame_ += 1 / (fps_ * app_.sandbox.world().scene().render.slow_motion);
    if (!app_.messages.attempt([&] { video_.value().add(picture(video_size_, is_software_opengl())); })) video_.reset();
}

void Capture::stepped(const World& world) {
    totals.add(world.stats());
    mark = StepMark::of(world);
    if (exporter_) exporter_->follow_slow_motion(world);
    if (log_ && !app_.messages.attempt([&] { log_->add_step(world, app_.until); })) stop_export();
}

}  // namespace wavetank
