// The window's start, its loop and its end.
#include "app/window/window.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "app/cli/film.hpp"
#include "app/film/film_command.hpp"
#include "app/window/app.hpp"
#include "app/window/desktop.hpp"
#include "app/window/files.hpp"
#include "app/window/resolution.hpp"
#include "app/window/shader_warmup.hpp"
#include "app/window/status_file.hpp"
#include "app/window/ui/gui.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

/// A run that a script ends, or whose results it keeps, has the scene's own spacing on any machine.
Options with_resolution(Options options, const Settings& settings) {
    const auto sets_spacing = [](const SetParameter& change) { return change.path == "simulation.spacing"; };
    const std::vector<SetParameter> changes = changes_of(options);
    if (!options.resume.empty() || !options.replay.empty() || is_file(options.scene) || options.until ||
        !options.out.empty() || !options.take.empty() || std::any_of(changes.begin(), changes.end(), sets_spacing)) {
        return options;
    }
    std::vector<std::string> notes;
    const Backend backend = start_backend(options, notes);
    const Scene scene = scene_of(options, notes);
    options.spacing = real_time_spacing(scene, machine_speed(settings, backend));
    options.sets.push_back("lesson.max_spacing=" + format_value(coarsest_spacing(scene)));
    return options;
}

/// The scene of a take waits at its start, while the film editor shows the take.
Launch launch_for(const Take& take, Options options) {
    if (options.until || !(options.out + options.video + options.screenshot + options.take).empty())
        throw InputError("the window only opens a take for editing; `wavetank film` writes its video or screenshot");
    std::vector<std::string> notes;
    options.scene.clear();
    const Backend backend = start_backend(options, notes);
    return {.world = World(direction_of(take, options, notes), backend), .notes = std::move(notes)};
}

State state_with_warnings(const Lane& lane) {
    State state = lane.world.save();
    lane.watchdog.save(state);
    return state;
}

void start_outputs(App& app, const Options& options, ExportFormats formats, std::optional<RunFolder>& folder) {
    app.sandbox.paused = options.paused;
    app.until = options.until.value_or(app.until);
    app.capture.totals.start = app.sandbox.time();
    if (folder) {
        app.messages.notes(folder->begin(state_with_warnings(app.sandbox.lanes().front()), app.capture.mark));
        app.capture.start_export(options.out, formats, options.fps, folder->continues());
    }
    if (!options.take.empty()) app.capture.start_take({options.take, options.take_fps, !options.resume.empty()});
    if (options.video.empty()) return;
    app.capture.start_video({.path = options.video, .size = parse_image_size(options.size), .fps = options.fps});
}

void finish_outputs(App& app, const Options& options, double setup_seconds, std::optional<RunFolder>& folder) {
    app.close_film();
    app.capture.stop_video();
    app.capture.stop_take();
    app.capture.stop_export();
    if (!options.screenshot.empty()) write_png(options.screenshot, app.capture.picture(parse_image_size(options.size)));
    if (!folder) return;
    const Lane& lane = app.sandbox.lanes()[app.sandbox.active()];
    folder->keep(state_with_warnings(lane), app.capture.mark);
    app.capture.totals.end = has_reached(app.sandbox.time(), app.until) ? app.until : app.sandbox.time();
    JsonObject summary =
        summary_of({.world = app.sandbox.take_world(), .setup_seconds = setup_seconds, .watchdog = lane.watchdog},
                   app.capture.totals);
    summary.text("status", options.until && !has_reached(app.capture.totals.end, app.until) ? "interrupted" : "done");
    summary.flag("interop", app.viewport.renderer().used_interop());
    folder->close(summary.document());
}

std::string title_of(const Sandbox& sandbox) {
    const Document& document = sandbox.document();
    const std::string& title = document.scene().title.empty() ? document.name() : document.scene().title;
    return title + (document.unsaved() ? " *" : "") + " – wavetank";
}

/// With --until, the window closes at that time, or when the run cannot get there.
bool is_over(const App& app, const Options& options) {
    if (app.quit || stop_requested()) return true;
    if (!options.until) return false;
    const bool all_written = !has_reached(app.until, app.capture.next_time());
    return (has_reached(app.sandbox.time(), app.until) && all_written) ||
           (app.sandbox.paused && !options.paused && app.input.events == 0 && !app.sandbox.playback());
}

void run_loop(App& app, Desktop& desktop, const Options& options) {
    constexpr int frames_to_settle = 3;  // ImGui lays out some things a frame late
    std::optional<StatusFile> status;
    if (!options.status.empty()) status.emplace(options.status);
    std::optional<ShaderWarmup> warmup;
    if (!options.until && options.video.empty()) warmup.emplace(app.sandbox.world());
    int unsettled = frames_to_settle;
    double last = wall_time(), drawing = 0;
    bool was_lively = false, presented = true;
    do {
        const bool rests = desktop.minimised() || (unsettled == 0 && !app.lively());
        const Input& input = desktop.next_input(rests ? 0.2 : presented ? 0 : 0.01);
        unsettled = desktop.stirred() ? frames_to_settle : std::max(unsettled - 1, 0);
        const double now = wall_time();
        const double seconds = was_lively ? now - last : 0;
        last = now;
        was_lively = !rests;
        if (desktop.minimised()) {
            // Only a run that writes files goes on unseen.
            if (options.until || app.capture.video() || app.capture.take() || app.capture.exporting() ||
                (app.film && app.film->shoot())) {
                app.simulate(0.2, 0.2);
            }
            if (input.close && !app.sandbox.document().unsaved()) return;
            continue;
        }
        app.viewport.sketching = warmup && warmup->is_running();
        desktop.begin_frame();
        app.interact(input);
        // Steps get most of a frame, and the frame stays short enough for the mouse.
        const double stepping_began = wall_time();
        app.simulate(seconds, std::clamp(1.5 * drawing, 0.025, input.pending ? 0.025 : 0.12));
        const double stepping = wall_time() - stepping_began;
        presented = app.draw();
        if (presented) desktop.present();
        drawing = wall_time() - now - stepping;
        desktop.set_title(title_of(app.sandbox));
        desktop.set_fullscreen(app.fullscreen);
        if (status) status->write(app);
    } while (!is_over(app, options));
}

}  // namespace

int run_window(const Options& options) {
    const ExportFormats formats = options.exports.empty() ? ExportFormats{} : parse_export_formats(options.exports);
    if (formats.any() && options.out.empty()) throw InputError("--export needs a folder; add --out DIR");
    Film::check(options);
    if (!options.status.empty()) check_writable(options.status);
    const Settings remembered = load_settings(settings_path());
    const bool sized = !options.window.empty();
    const ImageSize size = sized ? parse_image_size(options.window)
                                 : ImageSize{static_cast<int>(remembered.width), static_cast<int>(remembered.height)};

    const std::shared_ptr<Take> take = extension_of(options.scene) == ".take" ? opened_take(options.scene) : nullptr;
    Launch launch = take ? launch_for(*take, options) : make_world(with_resolution(options, remembered));
    if (!options.take.empty())
        TakeRecorder::check({options.take, options.take_fps}, launch.world,
                            options.until.value_or(0) - launch.world.clock());
    const double setup_seconds = launch.setup_seconds;
    const StepMark mark = launch.resumed ? launch.resumed->mark : StepMark::of(launch.world);
    std::optional<RunFolder> folder;
    if (!options.out.empty()) folder.emplace(options.out, launch.resumed);
    if (!options.quiet) {
        for (const std::string& note : launch.notes) fmt::print(stderr, "{}\n", note);
    }
    // The status bar names the back end, and says why it is not CUDA.
    std::erase_if(launch.notes, [](const std::string& note) { return note.starts_with("running on"); });
    const std::string source = options.resume + options.replay;
    const std::string name = !source.empty()         ? stem_of(source)
                             : options.scene.empty() ? default_scene_name
                                                     : stem_of(options.scene);
    const bool saves_in_place = source.empty() && is_file(options.scene) && extension_of(options.scene) == ".toml";

    const ui::Context context;
    Desktop desktop(size, !sized, launch.world.backend() == Backend::cuda);
    const ui::Painter painter;
    App app(std::move(launch), name, saves_in_place ? options.scene : "", remembered);
    app.capture.mark = mark;
    start_outputs(app, options, formats, folder);
    if (take) edit_film(app, take);
    catch_stop_signals();
    // A run that a script ends must not wait for an answer.
    if (!options.until) app.messages.attempt([&] { app.recovery.emplace(user_config_folder() + "/unsaved"); });
    if (app.recovery && app.recovery->has_offer()) app.dialog = Dialog::recovered;
    run_loop(app, desktop, options);
    if (app.recovery && app.quit) app.recovery->forget();
    if (app.recovery && !app.quit) app.messages.attempt([&] { app.recovery->keep(app.sandbox.document(), true); });

    if (!sized && !desktop.minimised()) {
        app.settings.width = desktop.size().width;
        app.settings.height = desktop.size().height;
    }
    app.settings.plots = app.plots_before.value_or(app.settings.plots);
    if (app.settings != remembered && !save_settings(app.settings, settings_path()) && !options.quiet) {
        fmt::print(stderr, "{} cannot be written, so the window's settings are not kept.\n", settings_path());
    }
    const bool scripted = options.until && !app.quit;
    const bool reached = has_reached(app.sandbox.time(), app.until);
    if (!scripted) app.messages.dismiss();
    finish_outputs(app, options, setup_seconds, folder);
    if (!app.messages.error().empty()) throw std::runtime_error(app.messages.error());
    return scripted && !reached && stop_requested() ? 1 : 0;
}

}  // namespace wavetank
