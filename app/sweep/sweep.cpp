#include "app/sweep/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <list>
#include <thread>

#include "app/capture/picture_file.hpp"
#include "app/sweep/report.hpp"
#include "app/sweep/run_process.hpp"
#include "render/context.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"
#include "sim/io/exporter.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/state_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

using Arguments = std::vector<std::string>;

constexpr std::chrono::milliseconds look_interval{10};

void check_options(const Options& options, const SweepOptions& sweep) {
    if (options.scene.empty() && options.resume.empty() && options.replay.empty()) {
        throw InputError(
            "there is nothing to sweep; give a scene file, a name from `wavetank list`, --resume or --replay");
    }
    if (!options.resume.empty() && !options.replay.empty()) {
        throw InputError("--resume and --replay each say where the runs start; give only one");
    }
    if (sweep.vary.empty())
        throw InputError("there is nothing to vary; add, for example, --vary simulation.friction=0,0.5");
    if (options.out.empty()) throw InputError("a sweep needs a folder; add --out DIR");
    if (!options.exports.empty()) parse_export_formats(options.exports);
    parse_image_size(options.size);
    for (const std::string& file : {options.video, options.screenshot}) {
        if (file.find('/') == std::string::npos) continue;
        throw InputError(in_quotes(file) + " is written in each run's own folder; give a name with no folder");
    }
}

/// The options of `run` that decide what it writes. Pictures go into the run's own folder.
Arguments output_arguments(const Options& options, const std::string& folder) {
    Arguments words;
    const auto pass = [&](const char* name, const std::string& value, bool given) {
        if (given) words.insert(words.end(), {name, value});
    };
    pass("--until", fmt::format("{}", options.until.value_or(0)), options.until.has_value());
    pass("--export", options.exports, !options.exports.empty());
    pass("--fps", fmt::format("{}", options.fps), options.fps != Options().fps);
    pass("--size", options.size, options.size != Options().size);
    pass("--video", folder + '/' + options.video, !options.video.empty());
    pass("--screenshot", folder + '/' + options.screenshot, !options.screenshot.empty());
    return words;
}

std::vector<SetParameter> all_changes(const Options& options, const std::vector<SetParameter>& own) {
    std::vector<SetParameter> changes = changes_of(options);
    changes.insert(changes.end(), own.begin(), own.end());
    return changes;
}

SweepPlan plan_of(const Options& options, const SweepOptions& sweep) {
    std::vector<Variation> variations(sweep.vary.size());
    std::ranges::transform(sweep.vary, variations.begin(), parse_variation);
    const Arguments outputs = output_arguments(options, "");
    const std::string settings = joined({outputs.begin(), outputs.end()}, " ");
    const bool names_a_folder = std::filesystem::is_directory(options.resume);
    const std::string saved = options.resume + (names_a_folder ? "/final.state" : "") + options.replay;
    if (saved.empty()) {
        return plan_sweep(
            variations, [&](const auto& own) { return load_scene(options.scene, all_changes(options, own)); },
            settings);
    }
    const Scene start = options.resume.empty() ? load_recording(saved).start.scene : load_state(saved).scene;
    const auto changed = [&](const std::vector<SetParameter>& own) {
        Scene scene = start;
        for (const SetParameter& change : all_changes(options, own)) set_parameter(scene, change);
        check_scene(scene);
        return scene;
    };
    return plan_sweep(variations, changed, settings + read_file(saved));
}

class Sweep {
public:
    Sweep(const Options& options, const SweepOptions& sweep)
        : options_(options), sweep_(sweep), plan_(plan_of(options, sweep)) {
        prepare_folder(options.out);
        if (!lock_.emplace(options.out).held()) {
            throw InputError(options.out +
                             ": another sweep is writing to this folder; wait for it to end, or choose another");
        }
        for (const SweepRun& run : plan_) {
            if (run.scene && !read_outcome(folder_for(run)).is_final()) waiting_.push_back(&run);
        }
        share_cores();
    }

    int complete() {
        run_all();
        const SweepReport report = write_sweep_report(plan_, options_.out, sweep_.after);
        if (!stop_requested()) draw_pictures();
        print_convergence(report.convergence);
        return print_outcomes() ? 0 : 1;
    }

private:
    struct Running {
        Running(const SweepRun& started, const Arguments& arguments, const std::string& folder)
            : run(started), process(own_program_path(), arguments, folder) {}

        const SweepRun& run;
        RunProcess process;
    };

    std::string folder_for(const SweepRun& run) const { return options_.out + '/' + run.folder; }

    void note(const std::string& line) const {
        if (!options_.quiet) fmt::print(stderr, "{}\n", line);
    }

    /// Runs side by side use the cores better than the threads of one run do. A GPU takes one run at a time.
    void share_cores() {
        const BackendChoice choice = choose_backend(options_.backend);
        const int cores = thread_count();
        const int usual_jobs = choice.backend == Backend::cpu ? cores / std::max(options_.threads, 1) : 1;
        const int to_do = static_cast<int>(waiting_.size());
        jobs_ = std::max(std::min(sweep_.jobs > 0 ? sweep_.jobs : usual_jobs, to_do), 1);
        threads_ = options_.threads > 0 ? options_.threads : std::max(cores / jobs_, 1);
        note(fmt::format("{} of {} runs are to do, {} at a time on the {} back end", to_do, plan_.size(), jobs_,
                         name_of(choice.backend)));
    }

    Arguments start_arguments(const SweepRun& run) const {
        const std::string folder = folder_for(run);
        // A sweep that was killed has left its runs' checkpoints, and no summaries. A video cannot be continued.
        if (options_.video.empty() && is_file(folder + "/final.state") &&
            read_outcome(folder).status != RunStatus::failed) {
            if (options_.replay.empty()) return {"--resume", folder};
            return {"--resume", folder, "--replay", options_.replay};
        }
        prepare_folder(folder);
        std::filesystem::remove(folder + "/final.state");
        std::filesystem::remove(folder + "/summary.json");
        if (options_.resume.empty() && options_.replay.empty()) {
            save_scene(*run.scene, folder + "/scene.toml");
            return {std::filesystem::absolute(folder + "/scene.toml")};
        }
        Arguments words{options_.resume.empty() ? "--replay" : "--resume", options_.resume + options_.replay};
        for (const auto& [path, value] : all_changes(options_, run.changes)) {
            words.insert(words.end(), {"--set", path + '=' + plain_text(value)});
        }
        return words;
    }

    void start(const SweepRun& run) {
        Arguments words = start_arguments(run);
        std::ranges::copy(output_arguments(options_, folder_for(run)), std::back_inserter(words));
        words.insert(words.end(), {"--backend", options_.backend, "--threads", std::to_string(threads_), "--checkpoint",
                                   fmt::format("{}", options_.checkpoint)});
        if (options_.vector_width > 0)
            words.insert(words.end(), {"--vector-width", std::to_string(options_.vector_width)});
        running_.emplace_back(run, words, folder_for(run));
    }

    void run_all() {
        std::size_t started = 0;
        std::size_t ended = 0;
        const auto has_ended = [&](Running& running) {
            if (!running.process.has_ended()) return false;
            const RunStatus status = read_outcome(folder_for(running.run)).status;
            note(fmt::format("[{}/{}] {}: {}", ++ended, waiting_.size(), running.run.label(), name_of(status)));
            return true;
        };
        while (ended < waiting_.size() && !stop_requested()) {
            while (started < waiting_.size() && std::ssize(running_) < jobs_) start(*waiting_[started++]);
            std::this_thread::sleep_for(look_interval);
            running_.remove_if(has_ended);
        }
        running_.clear();
    }

    /// The numbers are the result, and stand even where nothing can be drawn.
    void draw_pictures() {
        try {
            const HeadlessContext context;
            for (const std::string& line : write_sweep_pictures(plan_, options_.out)) note(line);
        } catch (const GraphicsError& error) {
            fmt::print(stderr, "There are no plots and no contact sheet: {}\n", error.what());
        }
    }

    static void print_convergence(const ResultTable& table) {
        if (table.rows.empty()) return;
        fmt::print("Order of convergence, from the three finest spacings:\n");
        const auto measure =
            static_cast<std::size_t>(std::ranges::find(table.columns, "measure") - table.columns.begin());
        for (const std::vector<Value>& row : table.rows) {
            std::string name;
            for (std::size_t c = 0; c < measure; ++c)
                name += fmt::format("{} {}, ", table.columns[c], plain_text(row[c]));
            name += plain_text(row[measure]);
            const auto* order = std::get_if<double>(&row[measure + 1]);
            const auto* limit = std::get_if<double>(&row[measure + 2]);
            const bool fits = order != nullptr && limit != nullptr;
            fmt::print("  {}: {}\n", name, fits ? fmt::format("{:.2f}, towards {:.5g}", *order, *limit) : "none fits");
        }
    }

    /// Returns whether every run is done.
    bool print_outcomes() const {
        std::size_t done = 0;
        for (const SweepRun& run : plan_) {
            const RunOutcome outcome = run.scene ? read_outcome(folder_for(run)) : RunOutcome{.error = run.error};
            done += outcome.status == RunStatus::done ? 1 : 0;
            if (!outcome.error.empty()) fmt::print(stderr, "{}: {}\n", run.label(), outcome.error);
            if (!outcome.warnings.empty()) fmt::print(stderr, "{}: warning: {}\n", run.label(), outcome.warnings);
        }
        fmt::print("{} of {} runs are done{}\nWrote {}/sweep.csv\n", done, plan_.size(),
                   stop_requested() ? "; the same command goes on from here" : "", options_.out);
        return done == plan_.size();
    }

    const Options& options_;
    const SweepOptions& sweep_;
    SweepPlan plan_;
    std::optional<FolderLock> lock_;
    std::vector<const SweepRun*> waiting_;
    std::list<Running> running_;
    int jobs_ = 1;
    int threads_ = 1;
};

}  // namespace

int sweep_command(const Options& options, const SweepOptions& sweep) {
    check_options(options, sweep);
    Sweep runs(options, sweep);
    catch_stop_signals();
    return runs.complete();
}

}  // namespace wavetank
