// `wavetank run`.
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "app/cli/commands.hpp"
#include "app/cli/film.hpp"
#include "app/cli/progress.hpp"
#include "app/cli/totals.hpp"
#include "sim/core/words.hpp"
#include "sim/io/exporter.hpp"
#include "sim/io/run_log.hpp"
#include "sim/io/state_file.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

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
    Run(const Options& options, ExportFormats formats)
        : options_(options),
          launch_(make_world(options)),
          until_(end_time(options, launch_)),
          progress_(options.quiet) {
        totals_.start = world_.clock();
        if (!options.out.empty()) prepare_folder(options.out);
        if (Film::wanted(options)) film_.emplace(options, launch_);
        if (!options.out.empty()) open_files(formats);
        progress_.notes(launch_.notes);
    }

    /// Whatever ends the run, the files are left complete up to that moment.
    int complete() {
        std::exception_ptr failure;
        try {
            advance();
        } catch (const DivergedError&) {
            failure = std::current_exception();
        }
        const bool done = has_reached(world_.clock(), until_);
        totals_.end = done ? until_ : world_.clock();
        finish(failure ? "diverged" : done ? "done" : "interrupted");
        if (failure) std::rethrow_exception(failure);
        report(done);
        return done ? 0 : 1;
    }

private:
    void open_files(ExportFormats formats) {
        const bool continues =
            !options_.resume.empty() && folder_of(options_.resume) == folder_of(options_.out + "/file");
        log_.emplace(options_.out, world_, continues);
        if (!formats.any()) return;
        exporter_.emplace(options_.out, formats, options_.fps, world_.clock(), continues);
        const double needed = exporter_->bytes_per_frame(world_) * (until_ - world_.clock()) * options_.fps;
        if (needed <= free_space(options_.out)) return;
        throw InputError(
            fmt::format("{}: the frames need about {}, and {} are free; lower --fps or --until, or write "
                        "elsewhere",
                        options_.out, describe_bytes(needed), describe_bytes(free_space(options_.out))));
    }

    void advance() {
        write_frames();
        while (!has_reached(world_.clock(), until_) && !stop_requested()) {
            if (launch_.replay) launch_.replay->apply_due(world_);
            world_.step();
            totals_.add(world_.stats());
            if (log_) log_->add_step(world_, until_);
            write_frames();
            progress_.notes(world_.take_notes());
            progress_.update((world_.clock() - totals_.start) / (until_ - totals_.start), world_.clock());
        }
    }

    /// Those that fall within the last step.
    void write_frames() {
        constexpr double never = std::numeric_limits<double>::infinity();
        while (!stop_requested()) {
            const double for_export = exporter_ ? exporter_->next_time() : never;
            const double for_film = film_ ? film_->next_time() : never;
            const double time = std::min(for_export, for_film);
            if (!has_reached(std::min(world_.clock(), until_), time)) return;
            world_.show_at(std::min(time, world_.clock()));
            if (exporter_ && for_export == time) exporter_->add(world_);
            if (film_ && for_film == time) {
                film_->add_frame();
                progress_.notes(film_->take_notes());
            }
        }
    }

    void finish(const char* status) {
        if (launch_.replay) launch_.replay->apply_due(world_);
        // The state goes first: of all results it is the dearest to make again.
        if (log_) {
            save_state(world_.save(), options_.out + "/final.state");
            log_->flush();
        }
        if (exporter_) exporter_->finish();
        JsonObject summary = summary_of(launch_, totals_);
        summary.text("status", status);
        if (film_) {
            if (totals_.steps > 0) world_.show_at(std::min(totals_.end, world_.clock()));
            film_->finish();
            progress_.notes(film_->take_notes());
            summary.flag("interop", film_->used_interop());
        }
        if (log_) write_file_atomically(options_.out + "/summary.json", summary.document());
    }

    void report(bool done) {
        if (exporter_ && exporter_->has_stale_frames()) {
            progress_.notes({options_.out + " also holds later frames, from another run"});
        }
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
    }

    const Options& options_;
    Launch launch_;
    World& world_ = launch_.world;
    double until_;
    ProgressBar progress_;
    Totals totals_;
    std::optional<Film> film_;
    std::optional<RunLog> log_;
    std::optional<Exporter> exporter_;
};

}  // namespace

int run_command(const Options& options) {
    if (options.scene.empty() && options.resume.empty() && options.replay.empty()) {
        throw InputError(
            "there is nothing to run; give a scene file, a name from `wavetank list`, --resume or --replay");
    }
    const ExportFormats formats = options.exports.empty() ? ExportFormats{} : parse_export_formats(options.exports);
    if (formats.any() && options.out.empty()) throw InputError("--export needs a folder; add --out DIR");
    Film::check(options);
    Run run(options, formats);
    catch_stop_signals();
    return run.complete();
}

}  // namespace wavetank
