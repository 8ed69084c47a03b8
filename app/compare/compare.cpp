#include "app/compare/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "app/capture/video.hpp"
#include "app/cli/progress.hpp"
#include "app/cli/totals.hpp"
#include "app/compare/plotting.hpp"
#include "app/compare/split.hpp"
#include "render/context.hpp"
#include "sim/core/words.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"
#include "sim/world/upright.hpp"
#include "sim/world/watchdog.hpp"

namespace wavetank {
namespace {

constexpr std::size_t most_combinations = 16;

using Changes = std::vector<SetParameter>;
using Table = std::vector<std::vector<std::string>>;

std::vector<Changes> combine(const std::vector<Changes>& views, const char* key, const std::string& list) {
    if (list.empty()) return views;
    std::vector<Changes> combined;
    for (const Changes& view : views) {
        for (const std::string_view word : split(list, ',')) {
            if (trimmed(word).empty())
                throw InputError(fmt::format("--{}: the list has an empty entry; remove the spare comma", key));
            combined.push_back(view);
            combined.back().push_back({std::string("simulation.") + key, parse_value(trimmed(word))});
        }
    }
    return combined;
}

std::vector<Scene> scenes_of(const Options& options, std::vector<std::string>& notes) {
    Options shared = options;
    shared.boundary.clear();
    shared.solver.clear();
    shared.paper.clear();
    std::vector<Changes> views =
        combine(combine({changes_of(shared)}, "paper", options.paper), "boundary", options.boundary);
    views = combine(combine(views, "solver", options.solver), "friction", options.friction);
    if (views.size() < 2) {
        throw InputError(
            "there is nothing to compare; give a list, as in --boundary mirrored,density-map, --solver dfsph,pbf or "
            "--friction 0,0.5");
    }
    if (views.size() > most_combinations) {
        throw InputError(fmt::format("the lists make {} combinations; keep to {}", views.size(), most_combinations));
    }
    std::vector<Scene> scenes;
    for (const Changes& changes : views) {
        Scene& scene = scenes.emplace_back(load_scene(options.scene, changes, scenes.empty() ? &notes : nullptr));
        // An event that switched the method would make the views alike, and their labels wrong.
        const auto compared = [&](const EventDef& event) {
            const auto sets = [&](const SetParameter& change) { return change.path == event.set; };
            return std::any_of(changes.begin() + std::ssize(changes_of(shared)), changes.end(), sets);
        };
        if (std::erase_if(scene.events, compared) > 0 && scenes.size() == 1) {
            notes.emplace_back("Events that change what is compared are left out.");
        }
    }
    return scenes;
}

struct Contender {
    World world;
    std::string label;
    Trace trace{std::size_t{1} << 22};
    Totals totals;
    Watchdog watchdog;
    double guard_contacts = 0;
    bool diverged = false;
};

class Comparison {
public:
    explicit Comparison(const Options& options)
        : options_(options), size_(parse_image_size(options.size)), progress_(options.quiet) {
        std::vector<std::string> notes;
        const std::vector<Scene> scenes = scenes_of(options, notes);
        const Backend backend = start_backend(options, notes);
        prepare_folder(options.out);
        std::vector<const Scene*> pointers;
        pointers.reserve(scenes.size());
        for (const Scene& scene : scenes) pointers.push_back(&scene);
        const std::vector<std::string> labels = view_labels(pointers);
        for (std::size_t i = 0; i < scenes.size(); ++i) contenders_.push_back({World(scenes[i], backend), labels[i]});
        until_ = options.until.value_or(scenes.front().simulation.duration);
        progress_.notes(notes);
    }

    int run() {
        const HeadlessContext context;
        Canvas canvas(size_);
        Renderer renderer;
        VideoWriter video({.path = options_.video.empty() ? options_.out + "/compare.mp4" : options_.video,
                           .size = size_,
                           .fps = options_.fps,
                           .slow_motion = contenders_.front().world.scene().render.slow_motion});
        while (has_reached(until_, video.next_time()) && advance_to(video.next_time())) {
            video.add(picture(renderer, canvas));
            const World& first = contenders_.front().world;
            video.set_slow_motion(first.scene().render.slow_motion, first.time());
        }
        const bool done = advance_to(until_);
        video.finish();
        write_png(options_.out + "/compare.png", picture(renderer, canvas));
        write_plots();
        progress_.notes({video.note()});
        progress_.clear();
        write_table();
        fmt::print("{}Wrote {}\nWrote {}\n", done ? "" : "Interrupted.\n", options_.out, video.path());
        return done ? 0 : 1;
    }

private:
    /// A view that diverges stands still, which is a result like any other. Returns false when interrupted.
    bool advance_to(double time) {
        for (Contender& one : contenders_) {
            while (!one.diverged && !has_reached(one.world.clock(), time) && !stop_requested()) step(one);
            one.world.show_at(std::min(time, one.world.clock()));
        }
        if (until_ > 0) progress_.update(time / until_, time);
        return !stop_requested();
    }

    void step(Contender& one) {
        try {
            one.world.step();
            one.totals.add(one.world.stats());
            one.guard_contacts += one.world.stats().guard_contacts;
            one.trace.add(one.world);
            one.watchdog.observe(one.world);
            for (const std::string& line : one.watchdog.take_new()) progress_.notes({one.label + ": " + line});
        } catch (const DivergedError& error) {
            one.diverged = true;
            progress_.notes({one.label + ": " + error.what()});
        }
        for (std::string& note : one.world.take_notes()) {
            if (said_.insert(note).second) progress_.notes({std::move(note)});
        }
    }

    Plot plot(const std::string& id) const {
        std::vector<Run> runs;
        runs.reserve(contenders_.size());
        for (const Contender& one : contenders_)
            runs.push_back({&one.world.scene(), &one.trace, one.world.time(), one.label, &one.world});
        Plot result = plot_of(id, runs);
        if (result.over_time) result.x_end = until_;
        return result;
    }

    Image picture(Renderer& renderer, Canvas& canvas) const {
        const World& first = contenders_.front().world;
        const int plots_top = size_.height * 3 / 4;
        const Bounds stage = stage_of(first);
        const auto views = tile_views({0, 0, size_.width, plots_top}, contenders_.size(), aspect_of(stage));
        const Camera camera =
            scene_camera(first.scene().camera, stage, views.front().size().aspect(), first.time(), up_of(first));
        canvas.clear({0.09F, 0.11F, 0.14F});
        Overlay overlay;
        for (std::size_t i = 0; i < views.size(); ++i) {
            const Contender& one = contenders_[i];
            renderer.draw(frame_of(one.world), camera, canvas, views[i]);
            draw_view_label(overlay, views[i], one.label + (one.diverged ? " (diverged)" : ""), i, false);
        }
        const std::vector<PlotChoice> choices = plot_choices(first.scene());
        const auto own = std::ranges::find_if(choices, [](const PlotChoice& choice) {
            return choice.id.starts_with(plot_prefix) || choice.id.starts_with(probe_prefix);
        });
        const std::vector<Plot> plots{plot("energy"), plot("iterations"),
                                      plot(own == choices.end() ? "compression" : own->id)};
        draw_plot_row(overlay, plots, {0, plots_top, size_.width, size_.height - plots_top});
        canvas.draw(overlay);
        return canvas.read();
    }

    void write_plots() const {
        std::set<std::string> stems;
        for (const PlotChoice& choice : plot_choices(contenders_.front().world.scene())) {
            if (choice.id == "residual") continue;
            std::string stem = options_.out + "/" + file_name_text(choice.id);
            while (!stems.insert(stem).second) stem += '_';
            const Plot result = plot(choice.id);
            for (const char* extension : {".csv", ".png", ".svg"}) save_plot(result, stem + extension);
        }
    }

    Table table() const {
        Table rows{{"view", "boundary", "solver", "friction", "status", "steps", "mean_iterations",
                    "mean_density_error", "guard_contacts_per_step", "leaked_particles", "final_energy",
                    "step_seconds"}};
        for (const Contender& one : contenders_) {
            const Scene& scene = one.world.scene();
            const StepStats& stats = one.world.stats();
            const auto steps = static_cast<double>(one.totals.steps);
            const bool done = has_reached(one.world.clock(), until_);
            rows.push_back({std::string(1, static_cast<char>('A' + rows.size() - 1)),
                            choice_of(scene, "simulation.boundary"), choice_of(scene, "simulation.solver"),
                            fmt::format("{:g}", scene.simulation.friction),
                            one.diverged ? "diverged"
                            : done       ? "done"
                                         : "interrupted",
                            fmt::format("{}", one.totals.steps), fmt::format("{:.2f}", one.totals.mean_iterations()),
                            fmt::format("{:.3g}", one.totals.mean_compression()),
                            fmt::format("{:.2f}", one.guard_contacts / std::max(steps, 1.0)),
                            fmt::format("{}", stats.leaked_particles),
                            fmt::format("{:.5g}", stats.kinetic_energy + stats.potential_energy),
                            fmt::format("{:.2f}", one.totals.step_seconds)});
        }
        return rows;
    }

    /// The file has a row for each view; the terminal, which is narrow, a column.
    void write_table() const {
        const Table rows = table();
        std::string csv;
        for (const auto& row : rows) csv += joined({row.begin(), row.end()}, ",") + "\n";
        write_file_atomically(options_.out + "/table.csv", csv);
        for (std::size_t field = 0; field < rows.front().size(); ++field) {
            fmt::print("{:<24}", rows.front()[field]);
            for (std::size_t view = 1; view < rows.size(); ++view) fmt::print("{:>17}", rows[view][field]);
            fmt::print("\n");
        }
    }

    const Options& options_;
    ImageSize size_;
    ProgressBar progress_;
    std::vector<Contender> contenders_;
    std::set<std::string> said_;
    double until_ = 0;
};

}  // namespace

int compare_command(const Options& options) {
    if (options.scene.empty()) throw InputError("there is no scene; give a file, or a name from `wavetank list`");
    if (options.out.empty()) throw InputError("the comparison needs a folder for its results; add --out DIR");
    Comparison comparison(options);
    catch_stop_signals();
    return comparison.run();
}

}  // namespace wavetank
