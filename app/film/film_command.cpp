#include "app/film/film_command.hpp"

#include <fmt/core.h>

#include "app/cli/film.hpp"
#include "app/cli/progress.hpp"
#include "app/cli/totals.hpp"
#include "app/film/shoot.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

void print_facts(const Movie& movie) {
    const Take& take = movie.take();
    const Frame last = movie.frame_at(movie.storyboard().reach());
    fmt::print("{}: {}, from {:g} s to {:g} s\n", take.path(), describe_take(take), take.start(), take.end());
    fmt::print("It ends with {} particles. Its film lasts {:.3g} s; --video or --screenshot makes it.\n",
               last.particles.count, movie.storyboard().length());
}

/// Returns whether the film was made to its end.
bool make_video(const Movie& movie, const Options& options, Renderer& renderer, ProgressBar& progress) {
    Shoot shoot(movie, {.path = options.video, .size = parse_image_size(options.size), .fps = options.fps});
    catch_stop_signals();
    do {
        shoot.add_frame(renderer);
        progress.notes(renderer.take_notes());
        progress.update(shoot.share_done(), movie.storyboard().time_at(shoot.at()));
    } while (!shoot.done() && !stop_requested());
    shoot.finish();
    progress.notes({shoot.video().note()});
    progress.clear();
    fmt::print("{} {} frames\nWrote {}\n", shoot.done() ? "Filmed" : "Interrupted after", shoot.video().frames(),
               shoot.video().path());
    return shoot.done();
}

}  // namespace

std::string describe_take(const Take& take) {
    return fmt::format("{:.3g} s in {} frames, {}", take.end() - take.start(), take.frames(),
                       describe_bytes(take.bytes()));
}

Scene direction_of(const Take& take, const Options& options, std::vector<std::string>& notes) {
    for (const SetParameter& change : changes_of(options)) {
        if (only_shows(change.path)) continue;
        // A path that leads nowhere has a better message.
        get_parameter(take.scene(), change.path);
        throw InputError(
            fmt::format("{} would change the run, and {} is not simulated again; make a new take with "
                        "`wavetank run --take`",
                        change.path, take.path()));
    }
    Scene scene = options.scene.empty() ? take.scene() : scene_of(options, notes);
    if (options.scene.empty()) {
        for (const SetParameter& change : changes_of(options)) set_parameter(scene, change);
        check_scene(scene);
    }
    if (places_camera(options)) release_camera(scene.film);
    if (take.cut_short())
        notes.push_back(fmt::format("{} was cut short, and plays up to {:g} s", take.path(), take.end()));
    if (scene.render.wall_pressure) notes.emplace_back("render.wall_pressure is not drawn from a take");
    return scene;
}

int film_command(const Options& options, std::optional<double> at) {
    if (at && options.screenshot.empty()) throw InputError("--at chooses the frame of a screenshot; add --screenshot");
    Film::check(options);
    set_thread_count(options.threads);
    const auto take = std::make_shared<Take>(options.take);
    take->check();
    std::vector<std::string> notes;
    const Movie movie(take, direction_of(*take, options, notes));
    const double length = movie.storyboard().length();
    if (at && !has_reached(length, *at))
        throw InputError(fmt::format("--at: the film ends at {:g} s; give a time up to that", length));
    ProgressBar progress(options.quiet);
    progress.notes(notes);
    if (!Film::wanted(options)) {
        print_facts(movie);
        return 0;
    }
    const HeadlessContext context;
    Renderer renderer;
    if (!options.screenshot.empty()) {
        Canvas canvas(parse_image_size(options.size));
        movie.draw(at.value_or(length), renderer, canvas);
        write_png(options.screenshot, canvas.read());
        progress.notes(renderer.take_notes());
        fmt::print("Wrote {}\n", options.screenshot);
    }
    return options.video.empty() || make_video(movie, options, renderer, progress) ? 0 : 1;
}

}  // namespace wavetank
