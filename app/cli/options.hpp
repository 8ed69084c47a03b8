// What the command line said, and the world that it describes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/io/replayer.hpp"
#include "sim/io/run_folder.hpp"
#include "sim/world/watchdog.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// Text that is empty was not given.
struct Options {
    std::string scene;
    std::string resume;
    std::string replay;
    std::optional<double> until;

    std::string paper;
    std::string solver;
    std::string boundary;
    std::string friction;  ///< `compare` only
    std::optional<double> spacing;
    bool planar = false;
    std::vector<std::string> sets;  ///< PATH=VALUE

    std::string backend = "auto";
    int threads = 0;
    int vector_width = 0;

    std::string out;
    double checkpoint = 60;  ///< wall seconds
    std::string exports;
    double fps = 30;
    std::string video;
    std::string screenshot;
    std::string size = "1280x720";
    std::string take;
    double take_fps = 60;

    std::string window;  ///< its size
    std::string status;
    bool paused = false;

    std::vector<std::string> cases;  ///< `validate` only, as are the next three
    std::string data;
    std::string fault;
    bool quick = false;

    bool quiet = false;
    bool json = false;
    bool kernels = false;
    bool suite = false;
};

/// Applies --threads and --vector-width, and picks the back end. Lines for the user go to `notes`, here and below.
Backend start_backend(const Options& options, std::vector<std::string>& notes);

/// Whether --set says where the camera stands.
bool places_camera(const Options& options);
/// --paper, --solver, --boundary, --spacing, --2d and --set. A place for the camera also clears the keys that would
/// overrule it.
std::vector<SetParameter> changes_of(const Options& options);
/// SCENE, or the default scene, with those changes.
Scene scene_of(const Options& options, std::vector<std::string>& notes);

struct Launch {
    World world;
    std::optional<Replayer> replay;
    std::vector<std::string> notes;
    double setup_seconds = 0;
    std::optional<ResumedState> resumed;
    Watchdog watchdog;  ///< with the warnings that a resumed state carries
};

/// From SCENE, --resume or --replay, on the chosen back end. Throws InputError.
Launch make_world(const Options& options);

/// The text of a choice, such as "simulation.solver".
std::string choice_of(const Scene& scene, std::string_view path);

}  // namespace wavetank
