// The only file that includes CLI11, which is slow to compile.
#include "app/cli/command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "app/cli/commands.hpp"
#include "app/compare/compare.hpp"
#include "app/film/film_command.hpp"
#include "app/sweep/sweep.hpp"
#include "app/validate/validate.hpp"
#include "app/window/window.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

class CommandLine {
public:
    CommandLine() {
        app_.name("wavetank");
        app_.set_version_flag("--version", program_version());
        app_.require_subcommand(0, 1);
        app_.footer("With no subcommand, wavetank opens its window. SCENE is a file, a take or a built-in name.");
        add_scene_options(app_);
        add_start_options(app_);
        add_output_options(app_);
        add_take_options(app_);
        add_text(app_, "--window", options_.window, "WxH", "The window's size; without it, the last one");
        add_text(app_, "--status", options_.status, "FILE", "Write the window's state as JSON after each frame");
        app_.add_flag("--paused", options_.paused, "Open the window with the scene paused");
        add_subcommands();
    }

    int run(int argc, const char* const* argv) {
        try {
            app_.parse(argc, argv);
        } catch (const CLI::Success& request) {
            return app_.exit(request);
        } catch (const CLI::ParseError& error) {
            throw InputError(explain(error));
        }
        for (const auto& [command, action] : actions_) {
            if (command->parsed()) return action();
        }
        return open_command(options_);
    }

private:
    /// A new subcommand goes here.
    void add_subcommands() {
        CLI::App& run = add("run", "Run a scene with no window", [this] { return run_command(options_); });
        add_scene_options(run);
        add_start_options(run);
        add_output_options(run);
        add_take_options(run);

        CLI::App& film = add("film", "Film a take with any camera, look, size and speed",
                             [this] { return film_command(options_, film_at_); });
        add_text(film, "TAKE", options_.take, "", "What `wavetank run --take` has stored")->required();
        add_text(film, "--scene", options_.scene, "FILE", "Take the film, the camera and the look from this scene");
        film.add_option("--set", options_.sets, "Change the film, the camera or the look; may be repeated")
            ->type_name("PATH=VALUE")
            ->allow_extra_args(false);
        add_text(film, "--video", options_.video, "FILE", "Write the film as MP4, WebM or GIF");
        add_text(film, "--screenshot", options_.screenshot, "FILE", "Write one frame as PNG");
        add_number(film, "--at", film_at_, 0, 1e9, "S", "The screenshot's place in the film; without it, the end");
        add_text(film, "--size", options_.size, "WxH", "Of the video and screenshot; 1280x720 by default");
        add_number(film, "--fps", options_.fps, 1e-3, 1e6, "N", "Frames per second; 30 by default");
        add_number(film, "--threads", options_.threads, 0, 1024, "N", "CPU threads; 0 is one per core");
        film.add_flag("-q,--quiet", options_.quiet, "Print only errors and results");

        CLI::App& sweep = add("sweep", "Run every combination of some values, side by side",
                              [this] { return sweep_command(options_, sweep_); });
        add_scene_options(sweep);
        add_start_options(sweep);
        add_output_options(sweep);
        sweep.get_option("--out")->description("Write sweep.csv, the plots and a folder for each run here");
        sweep.add_option("--vary", sweep_.vary, "A list A,B,C or a range FIRST:LAST:STEP; may be repeated")
            ->type_name("PATH=VALUES")
            ->allow_extra_args(false);
        add_number(sweep, "--jobs", sweep_.jobs, 0, 1024, "N", "Runs at one time; 0 fills the cores");
        add_number(sweep, "--after", sweep_.after, 0, 1e9, "S", "Leave the time before this out of means and peaks");

        CLI::App& compare =
            add("compare", "Film and plot methods side by side", [this] { return compare_command(options_); });
        add_scene_options(compare);
        compare.get_option("--boundary")->type_name("LIST");
        compare.get_option("--paper")->type_name("LIST");
        compare.get_option("--solver")->type_name("LIST");
        add_text(compare, "--friction", options_.friction, "LIST", "Values of mu, such as 0,0.3,2");
        add_text(compare, "--out", options_.out, "DIR", "Write compare.mp4, table.csv and the plots here");
        add_text(compare, "--video", options_.video, "FILE", "In place of DIR/compare.mp4: MP4, WebM or GIF");
        add_text(compare, "--size", options_.size, "WxH", "Of the video; 1280x720 by default");
        add_number(compare, "--fps", options_.fps, 1e-3, 1e6, "N", "Frames per second; 30 by default");

        CLI::App& validate = add("validate", "Hold the physics against theory and laboratory data",
                                 [this] { return validate_command(options_); });
        validate.add_option("CASE", options_.cases, "The cases to run; without any, all");
        add_text(validate, "--data", options_.data, "DIR", "A folder of measured curves");
        add_text(validate, "--out", options_.out, "DIR", "Where report.html goes; ./validation by default");
        add_text(validate, "--boundary", options_.boundary, "LIST", "These methods, in place of each case's own");
        add_text(validate, "--solver", options_.solver, "NAME", "This solver, in place of each case's own");
        validate.add_option("--set", options_.sets, "Change a key of [simulation] in every scene; may be repeated")
            ->type_name("PATH=VALUE")
            ->allow_extra_args(false);
        add_text(validate, "--fault", options_.fault, "NAME",
                 "Break the physics on purpose: kernel-norm, lost-reaction or wall-offset");
        validate.add_flag("--quick", options_.quick, "Coarser scenes and fewer methods");
        add_machine_options(validate);

        CLI::App& thumbnails =
            add("thumbnails", "Make the gallery's pictures", [this] { return thumbnails_command(options_); });
        add_text(thumbnails, "SCENE", options_.scene, "", "A name from `wavetank list`; without it, all");
        add_text(thumbnails, "--out", options_.out, "DIR",
                 "Where they go; the build takes them from assets/thumbnails");

        CLI::App& bench = add("bench", "Time the benchmark or a scene", [this] {
            return options_.suite ? bench_suite_command(options_) : bench_command(options_);
        });
        add_scene_options(bench);
        bench.add_flag("--json", options_.json, "Print JSON instead of a table");
        bench.add_flag("--kernels", options_.kernels, "Time each kernel too, which slows the run");

        bench.add_flag("--suite", options_.suite, "The whole table of the manual, which takes minutes");

        CLI::App& convert = add("convert", "Write a SPlisHSPlasH scene as a wavetank scene",
                                [this] { return convert_command(options_.scene, options_.out); });
        add_text(convert, "PEER", options_.scene, "", "The scene, in JSON")->required();
        add_text(convert, "-o,--out", options_.out, "FILE", "The TOML file to write; without it, standard output");

        add("list", "List the built-in scenes", list_command);
        add("info", "Show version, back ends, vector width, GPU and OpenGL", info_command);
        add("reference", "Print every key of a scene, in Markdown", [] {
            fmt::print("{}", scene_reference());
            return 0;
        });
    }

    CLI::App& add(const char* name, const char* help, std::function<int()> action) {
        CLI::App* command = app_.add_subcommand(name, help);
        command->footer("");
        actions_.emplace_back(command, std::move(action));
        return *command;
    }

    /// Given twice, the later value counts.
    static CLI::Option* add_text(CLI::App& command, const char* name, std::string& target, const char* kind,
                                 const char* help) {
        const auto store = [&target, name](const std::string& text) {
            if (text.empty()) throw InputError(fmt::format("{} is empty; give it a value, or leave it out", name));
            target = text;
        };
        CLI::Option* option = command.add_option_function<std::string>(name, store, help)->type_name(kind);
        return name[0] == '-' ? option->take_last() : option;
    }

    template <class Target>
    static void add_number(CLI::App& command, const char* name, Target& target, double low, double high,
                           const char* kind, const char* help) {
        const auto store = [=, &target](const std::string& text) {
            constexpr bool whole = std::is_integral_v<Target>;
            const auto number = parse_number(text);
            if (!number || *number < low || *number > high || (whole && *number != std::floor(*number))) {
                throw InputError(fmt::format("{}: {} does not fit; give a {}number from {:g} to {:g}", name,
                                             in_quotes(text), whole ? "whole " : "", low, high));
            }
            target = static_cast<Target>(*number);
        };
        command.add_option_function<std::string>(name, store, help)->type_name(kind)->take_last();
    }

    void add_scene_options(CLI::App& command) {
        Options& o = options_;
        add_text(command, "SCENE", o.scene, "", "A scene file, or a name from `wavetank list`");
        add_number(command, "--until", o.until, 0, 1e9, "S", "Stop at exactly this simulated time");
        add_text(command, "--paper", o.paper, "NAME", "Its whole scheme: koschier, chang, shao, karrer, band or none");
        add_text(command, "--solver", o.solver, "NAME", "dfsph, iisph, pcisph, pbf, projection or wcsph");
        add_text(command, "--boundary", o.boundary, "NAME",
                 "distance, mirrored, consistent, pressure, corrected, density-map, volume-map, semi-analytical, "
                 "penalty or direct-forcing");
        add_number(command, "--spacing", o.spacing, 1e-9, 1e4, "M", "Between particles");
        command.add_flag("--2d", o.planar, "Runs what one plane cuts from the scene");
        command.add_option("--set", o.sets, "Change any parameter, as in body.ball.density=800; may be repeated")
            ->type_name("PATH=VALUE")
            ->allow_extra_args(false);
        add_machine_options(command);
    }

    void add_machine_options(CLI::App& command) {
        Options& o = options_;
        add_text(command, "--backend", o.backend, "NAME", "auto, cuda or cpu");
        add_number(command, "--threads", o.threads, 0, 1024, "N", "CPU threads; 0 is one per core");
        const auto store_width = [&o](const std::string& bits) {
            if (bits != "128" && bits != "256" && bits != "512") {
                throw InputError(fmt::format("--vector-width: {} does not fit; give 128, 256 or 512", in_quotes(bits)));
            }
            o.vector_width = std::stoi(bits);
        };
        command
            .add_option_function<std::string>("--vector-width", store_width,
                                              "Hold the CPU's vectors to 128, 256 or 512 bits")
            ->type_name("BITS");
        command.add_flag("-q,--quiet", o.quiet, "Print only errors, warnings and results");
    }

    void add_start_options(CLI::App& command) {
        add_text(command, "--resume", options_.resume, "FILE",
                 "Continue a saved state, or the one in an output folder");
        add_text(command, "--replay", options_.replay, "FILE", "Repeat a recorded interaction");
    }

    void add_output_options(CLI::App& command) {
        Options& o = options_;
        add_text(command, "--out", o.out, "DIR", "Write summary.json, stats.csv, probes.csv and final.state here");
        add_number(command, "--checkpoint", o.checkpoint, 0, 1e9, "S",
                   "Bring final.state up to date this often, in wall seconds; 60 by default");
        add_text(command, "--export", o.exports, "LIST", "Per frame, into DIR: any of csv,vtk,ply,surface,usd");
        add_number(command, "--fps", o.fps, 1e-3, 1e6, "N", "Frames per second of exports and video; 30 by default");
        add_text(command, "--video", o.video, "FILE", "Film the run as MP4, WebM or GIF");
        add_text(command, "--screenshot", o.screenshot, "FILE", "Write the last frame as PNG");
        add_text(command, "--size", o.size, "WxH", "Of the video and screenshot; 1280x720 by default");
    }

    void add_take_options(CLI::App& command) {
        add_text(command, "--take", options_.take, "FILE", "Store the run, to be filmed later with `wavetank film`");
        add_number(command, "--take-fps", options_.take_fps, 1e-3, 1e6, "N",
                   "Frames of the take per simulated second; 60 by default");
    }

    std::string explain(const CLI::ParseError& error) {
        const CLI::App* command = app_.get_subcommands().empty() ? &app_ : app_.get_subcommands().front();
        const std::string help =
            fmt::format("`wavetank {}--help` lists the options", command == &app_ ? "" : command->get_name() + ' ');
        const std::vector<std::string> extras = app_.remaining(true);
        if (dynamic_cast<const CLI::ExtrasError*>(&error) == nullptr || extras.empty()) {
            return fmt::format("{}; {}", error.what(), help);
        }
        std::vector<std::string> known;
        std::string word = extras.front().substr(0, extras.front().find('='));
        if (word.starts_with('-')) {
            for (const CLI::Option* option : command->get_options()) known.push_back(option->get_name());
        } else if (command == &app_) {
            // The first word was taken for a scene, and was more likely meant as a subcommand.
            word = options_.scene.empty() ? word : options_.scene;
            for (const auto& entry : actions_) known.push_back(entry.first->get_name());
        }
        const std::string advice = suggestion(word, {known.begin(), known.end()});
        if (advice.ends_with('?')) return fmt::format("{} is unknown; {}", in_quotes(word), advice);
        return fmt::format("{} was not expected; {}", in_quotes(extras.front()), help);
    }

    CLI::App app_{"An interactive SPH fluid sandbox"};
    Options options_;
    SweepOptions sweep_;
    std::optional<double> film_at_;
    std::vector<std::pair<const CLI::App*, std::function<int()>>> actions_;
};

int fail(const char* message, int status) {
    std::fprintf(stderr, "wavetank: error: %s\n", message);
    return status;
}

}  // namespace

int run_program(int argc, const char* const* argv) {
    try {
        const int status = CommandLine().run(argc, argv);
        return std::fflush(stdout) == 0 ? status : fail("standard output cannot be written", 1);
    } catch (const InputError& error) {
        return fail(error.what(), 2);
    } catch (const std::bad_alloc&) {
        return fail("out of memory; use a larger spacing or a smaller picture", 1);
    } catch (const std::exception& error) {
        return fail(error.what(), 1);
    }
}

}  // namespace wavetank
