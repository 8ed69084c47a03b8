// `wavetank [SCENE]`.
#include <fmt/core.h>

#include <utility>

#include "app/capture/picture_file.hpp"
#include "app/cli/commands.hpp"
#include "app/film/film_command.hpp"
#include "app/window/window.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

/// With nothing else asked for, a short video stands in for the window.
int run_without_window(Options options) {
    const bool saved = !options.resume.empty() || !options.replay.empty();
    if (options.scene.empty() && !saved) options.scene = default_scene_name;
    if (options.video.empty() && options.screenshot.empty() && options.out.empty() && options.take.empty()) {
        options.video = unused_path(folder_of("here"), saved ? "wavetank" : stem_of(options.scene), "mp4");
        if (!options.until && !saved) options.until = 2;
        if (options.size == Options().size) options.size = "854x480";
        // Such a machine usually draws in software, where the best quality takes minutes. The user's own --set comes
        // later.
        if (!saved) options.sets.insert(options.sets.begin(), "render.quality=medium");
        if (!options.quiet) fmt::print(stderr, "There is no display, so this makes a video.\n");
    }
    return run_command(options);
}

int film_without_window(Options options) {
    options.take = std::exchange(options.scene, "");
    return film_command(options, std::nullopt);
}

}  // namespace

int open_command(const Options& options) {
    if (has_display()) return run_window(options);
    return extension_of(options.scene) == ".take" ? film_without_window(options) : run_without_window(options);
}

}  // namespace wavetank
