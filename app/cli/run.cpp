// `wavetank run`.
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "app/cli/commands.hpp"
#include "app/cli/film.hpp"
#include "app/cli/progress.hpp"
#include "app/cli/totals.hpp"
#include "app/film/take_recorder.hpp"
#include "render/usd/usd_writer.hpp"
#include "sim/core/words.hpp"
#include "sim/io/exporter.hpp"
#include "sim/io/run_folder.hpp"
#include "sim/io/run_log.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

using WallClock = std::chrono::steady_clock;

double end_time(const Options& options, const Launch& launch) {
    const World& world = launch.world;
    const double until =
        options.until.value_or(launch.replay ? launch.replay->recording().end_time : world.scene().simulation.duration);
    if (has_reached(until, world.clock() - world.stats().dt)) return until;
    throw InputError(
        fmt::format("the run would end at {:g} s, but it starts at {:g} s; give a later --until, which "
                    "counts from the start of the scene",
                    until, world.clock()));
}

class Run {
public:
    /// Makes every check, and touches no earlier result.
    Run(const Options& options, ExportFormats formats)
        : options_(options),
          formats_(formats),
          launch_(make_world(options)),
          until_(end_time(options, launch_)),
          progress_(options.quiet),
          mark_(launch_.resumed ? launch_.resumed->mark : StepMark::of(world_)) {
        totals_.start = world_.clock();
        if (!options.out.empty()) folder_.emplace(options.out, launch_.resumed);
        if (formats.any()) check_room();
        if (!options.take.empty())
            launch_.notes.push_back(TakeRecorder::check(take_def(), world_, until_ - world_.clock()));
        if (Film::wanted(options)) film_.emplace(options, launch_, until_, folder_ && folder_->continues());
    }

    /// Whatever ends the run, the files are left complete up to that moment.
    int complete() {
        progress_.notes(launch_.notes);
        watch();
        if (folder_) progress_.notes(folder_->begin(state(), mark_));
        attempt([&] { advance(); });
        const bool done = has_reached(world_.clock(), until_);
        totals_.end = done ? until_ : world_.clock();
        finish(done);
        if (failure_) std::rethrow_exception(failure_);
        report(done);
        return done ? 0 : 1;
    }

private:
    TakeDef take_def() const { return {options_.take, options_.take_fps, launch_.resumed.has_value()}; }

    void check_room() const {
        const double frames = (until_ - world_.clock()) * options_.fps * world_.scene().render.slow_motion;
        const double needed = bytes_per_frame(formats_, world_) * frames;
        const double room = folder_->room();
        if (needed <= room) return;
        throw InputError(
            fmt::format("{}: the frames need about {}, and {} are free; lower --fps or --until, or write "
                        "elsewhere",
                        options_.out, describe_bytes(needed), describe_bytes(room)));
    }

    /// Keeps the first failure, and lets the rest of the work go on.
    template <class Work>
    void attempt(const Work& work) {
        try {
            work();
        } catch (const std::exception& error) {
            if (failure_) return;
            failure_ = std::current_exception();
            failure_text_ = error.what();
            diverged_ = dynamic_cast<const DivergedError*>(&error) != nullptr;
        }
    }

    /// With the recorded commands that are due, so that a resumed replay knows which it has had.
    State state() {
        if (launch_.replay && !failure_) launch_.replay->apply_due(world_);
        State state = world_.save();
        launch_.watchdog.save(state);
        return state;
    }

    void watch() {
        launch_.watchdog.observe(world_);
        progress_.warnings(launch_.watchdog.take_new());
    }

    void advance() {
        if (folder_) log_.emplace(options_.out, world_, folder_->continues());
        if (formats_.any()) open_exporter();
        if (!options_.take.empty()) take_.emplace(take_def(), world_.clock());
        write_frames();
        checkpoint_began_ = checkpoint_ended_ = WallClock::now();
        while (!has_reached(world_.clock(), until_) && !stop_requested()) {
            if (launch_.replay) launch_.replay->apply_due(world_);
            in_a_step_ = true;
            world_.step();
            in_a_step_ = false;
            mark_ = StepMark::of(world_);
            totals_.add(world_.stats());
            if (log_) log_->add_step(world_, until_);
            write_frames();
            progress_.notes(world_.take_notes());
            watch();
            progress_.update((world_.clock() - totals_.start) / (until_ - totals_.start), world_.clock());
            if (folder_ && checkpoint_is_due()) checkpoint();
        }
    }

    void open_exporter() {
        // A run that stopped within its last step has not written the frames of the rest of that step.
        const bool continues = folder_->continues();
        exporter_.emplace(options_.out, formats_, options_.fps, world_.clock(), continues,
                          world_.scene().render.slow_motion);
        if (formats_.usd) exporter_->write_usd_with(usd_writer(parse_image_size(options_.size)));
        if (continues) exporter_->catch_up_from(world_.clock() - world_.stats().dt);
    }

    /// Those that fall within the last step.
    void write_frames() {
        constexpr double never = std::numeric_limits<double>::infinity();
        if (film_) film_->follow_slow_motion();
        if (exporter_) exporter_->follow_slow_motion(world_);
        while (!stop_requested()) {
            const double for_export = exporter_ ? exporter_->next_time() : never;
            const double for_film = film_ ? film_->next_time() : never;
            const double for_take = take_ ? take_->next_time() : never;
            const double time = std::min({for_export, for_film, for_take});
            if (!has_reached(std::min(world_.clock(), until_), time)) return;
            world_.show_at(std::min(time, world_.clock()));
            if (exporter_ && for_export == time) exporter_->add(world_);
            if (take_ && for_take == time) add_to_take();
            if (film_ && for_film == time) {
                film_->add_frame();
                progress_.notes(film_->take_notes());
            }
        }
    }

    /// A take that could not be written to gets no end, and so plays as one that was cut short.
    void add_to_take() {
        try {
            take_->add(world_);
        } catch (const std::exception&) {
            take_.reset();
            throw;
        }
    }

    bool checkpoint_is_due() const {
        // However large the state, saving takes at most about a fifth of the time.
        constexpr int work_per_save = 4;
        const auto worked = WallClock::now() - checkpoint_ended_;
        return std::chrono::duration<double>(worked).count() >= options_.checkpoint &&
               worked >= work_per_save * (checkpoint_ended_ - checkpoint_began_);
    }

    void checkpoint() {
        checkpoint_began_ = WallClock::now();
        log_->flush();
        if (exporter_) exporter_->finish();
        folder_->keep(state(), mark_);
        checkpoint_ended_ = WallClock::now();
    }

    void finish(bool done) {
        if (launch_.replay && !failure_) attempt([&] { launch_.replay->apply_due(world_); });
        if (log_) attempt([&] { log_->flush(); });
        if (exporter_) attempt([&] { exporter_->finish(); });
        // Any other failure within a step leaves half of one, and the last checkpoint is worth more.
        const bool world_is_whole = !in_a_step_ || diverged_;
        if (folder_ && world_is_whole) attempt([&] { folder_->keep(state(), mark_); });
        if (film_) attempt([&] { film_->finish_video(); });
        if (world_is_whole && totals_.steps > 0) world_.show_at(std::min(totals_.end, world_.clock()));
        if (take_) attempt([&] { progress_.notes(take_->finish(world_is_whole ? &world_ : nullptr)); });
        if (film_ && world_is_whole) {
            attempt([&] { film_->take_screenshot(); });
            progress_.notes(film_->take_notes());
        }
        if (folder_) attempt([&] { folder_->close(summary(done).document()); });
    }

    JsonObject summary(bool done) const {
        JsonObject json = summary_of(launch_, totals_);
        json.text("status", diverged_ ? "diverged" : failure_ ? "failed" : done ? "done" : "interrupted");
        if (failure_) json.text("error", failure_text_);
        if (film_) json.flag("interop", film_->used_interop());
        return json;
    }

    void report(bool done) {
        if (launch_.replay && until_ == launch_.replay->recording().end_time && done) {
            progress_.notes({launch_.replay->matches_end(world_)
                                 ? "The replay is exact."
                                 : "The replay follows the recording by time: settings, back end or build differ."});
        }
        const auto* video = film_ && film_->video() ? &*film_->video() : nullptr;
        if (video != nullptr) progress_.notes({video->note()});
        progress_.clear();
        const StepStats& stats = world_.stats();
        fmt::print("{} {:g} s: {} steps in {:.1f} s, {} fluid particles, {} leaked, {:.3g} % compression\n",
                   done ? "Reached" : "Interrupted at", totals_.end, totals_.steps, totals_.step_seconds,
                   stats.fluid_particles, stats.leaked_particles, 100 * totals_.mean_compression());
        for (const std::string& path : {options_.out, options_.screenshot, video != nullptr ? video->path() : ""}) {
            if (!path.empty()) fmt::print("Wrote {}\n", path);
        }
        if (take_) fmt::print("Wrote {} ({})\n", take_->path(), describe_bytes(take_->bytes()));
    }

    const Options& options_;
    ExportFormats formats_;
    Launch launch_;
    World& world_ = launch_.world;
    double until_;
    ProgressBar progress_;
    StepMark mark_;
    Totals totals_;
    std::optional<RunFolder> folder_;
    std::optional<Film> film_;
    std::optional<TakeRecorder> take_;
    std::optional<RunLog> log_;
    std::optional<Exporter> exporter_;

    WallClock::time_point checkpoint_began_;
    WallClock::time_point checkpoint_ended_;
    std::exception_ptr failure_;
    std::string failure_text_;
    bool diverged_ = false;
    bool in_a_step_ = false;
};

}  // namespace

int run_command(const Options& options) {
    if (options.scene.empty() && options.resume.empty() && options.replay.empty()) {
        throw InputError(
            "there is nothing to run; give a scene file, a name from `wavetank list`, --resume or --replay");
    }
    if (extension_of(options.scene) == ".take")
        throw InputError(options.scene + ": a take has already run; give it to `wavetank film`");
    const ExportFormats formats = options.exports.empty() ? ExportFormats{} : parse_export_formats(options.exports);
    if (formats.any() && options.out.empty()) throw InputError("--export needs a folder; add --out DIR");
    Film::check(options);
    Run run(options, formats);
    catch_stop_signals();
    return run.complete();
}

}  // namespace wavetank
