// `wavetank bench --suite`: the tables of docs/performance.md.
#include <fmt/core.h>

#include "app/cli/commands.hpp"
#include "app/cli/race.hpp"
#include "sim/compute/backend.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

/// The settings at which the dam break's measured compression is about that of SPlisHSPlasH at 0.1 and 0.01 %.
const std::string loose = "simulation.tolerance=7.5e-4";
const std::string tight = "simulation.tolerance=4e-5; simulation.cfl=0.33";

Scene changed(const std::string& name, const std::string& changes) {
    Scene scene = load_scene(name);
    for (const SetParameter& change : parse_assignments(changes)) set_parameter(scene, change);
    return scene;
}

class Suite {
public:
    Suite(Backend backend, int threads) : backend_(backend), threads_(threads) {}

    void run() {
        fmt::print("{:34} {:>9} {:>6} {:>10} {:>11} {:>8} {:>10} {:>6}\n", "", "particles", "steps", "iterations",
                   "compression", "ms/step", "wall/sim s", "ratio");
        dam_breaks();
        threads_and_strays();
        methods();
        bodies();
        sizes();
    }

private:
    void add(const std::string& name, const Scene& scene, std::function<void()> before_turn = {}) {
        names_.push_back(name);
        runners_.push_back({World(scene, backend_), std::move(before_turn)});
    }

    /// Races the worlds added since the last call. The ratio is of a step's time to that of the first.
    void finish(double until) {
        race(runners_, until);
        for (std::size_t k = 0; k < runners_.size(); ++k) {
            const Totals& totals = runners_[k].totals;
            fmt::print("{:34} {:9} {:6} {:10.1f} {:9.3f} % {:8.2f} {:10.2f} {:6.2f}\n", names_[k],
                       runners_[k].world.particle_count(), totals.steps, totals.mean_iterations(),
                       100 * totals.mean_compression(), runners_[k].step_ms(),
                       totals.step_seconds / totals.stepped_time, runners_[k].step_ms() / runners_[0].step_ms());
        }
        fmt::print("\n");
        std::fflush(stdout);
        names_.clear();
        runners_.clear();
    }

    void dam_breaks() {
        const int width = vector_width();
        const auto restore = [width] { limit_vector_width(width); };
        add("dam break", changed("benchmark", loose), restore);
        if (backend_ == Backend::cpu && width > 256)
            add("  held to AVX2", changed("benchmark", loose), [] { limit_vector_width(256); });
        add("  tight tolerance", changed("benchmark", tight), restore);
        add("  consistent", changed("benchmark", loose + "; simulation.boundary=consistent"));
        finish(2);
        add("dam break, spacing 0.03, 0.6 s", changed("benchmark", loose + "; simulation.spacing=0.03"));
        finish(0.6);
    }

    void threads_and_strays() {
        Scene with_stray = changed("benchmark", loose);
        FluidDef& stray = with_stray.fluids.emplace_back(with_stray.fluids.front());
        stray.name = "stray";
        stray.points = {Vec4(1000, 1000, 1000)};
        const auto restore = [this] { set_thread_count(threads_); };
        add("dam break, 0.6 s", changed("benchmark", loose), restore);
        if (backend_ == Backend::cpu) add("  one thread", changed("benchmark", loose), [] { set_thread_count(1); });
        add("  one particle 1.7 km away", with_stray, restore);
        finish(0.6);
    }

    void methods() {
        for (const std::string method :
             {"density-map", "volume-map", "consistent", "mirrored", "corrected", "pressure", "semi-analytical"})
            add("obstacles, 1.5 s, " + method,
                changed("obstacles", "simulation.paper=none; simulation.boundary=" + method));
        finish(1.5);
    }

    void bodies() {
        const Scene crowded = changed("floating-bodies", "simulation.paper=none");
        Scene empty = crowded;
        empty.bodies.resize(1);
        add("floating-bodies without them, 4 s", empty);
        add("  with the 45 bodies", crowded);
        finish(4);
    }

    /// Every step takes eight iterations. Surface tension is off, since it would act at the finer spacing only.
    void sizes() {
        for (const double spacing : {0.0323, 0.0119}) {
            if (machine_memory() < 3000 * std::pow(1.5 / spacing, 3)) continue;
            add(fmt::format("dam break, 8 iterations, spacing {}", spacing),
                changed("benchmark",
                        fmt::format("simulation.spacing={}; simulation.solver=iisph; simulation.fixed_dt=2e-4; "
                                    "simulation.tolerance=1e-9; simulation.max_iterations=8; "
                                    "fluid.water.surface_tension=0",
                                    spacing)));
            runners_.back().world.step();
        }
        const double particles = runners_.empty() ? 0 : runners_.back().world.particle_count();
        finish(1.4e-3);
        if (particles > 0)
            fmt::print("peak host memory over the last row's particles: {:.0f} bytes\n", peak_memory() / particles);
    }

    Backend backend_;
    int threads_;
    std::vector<std::string> names_;
    std::vector<Runner> runners_;
};

}  // namespace

int bench_suite_command(const Options& options) {
    if (!options.scene.empty() || !changes_of(options).empty() || options.until || options.json || options.kernels)
        throw InputError("--suite runs its own scenes; give it only --backend, --threads and --vector-width");
    std::vector<std::string> notes;
    const Backend backend = start_backend(options, notes);
    for (const std::string& note : notes) fmt::print("{}\n", note);
    Suite(backend, thread_count()).run();
    return 0;
}

}  // namespace wavetank
