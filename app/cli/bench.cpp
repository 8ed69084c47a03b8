// `wavetank bench`.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <thread>

#include "app/cli/commands.hpp"
#include "app/cli/progress.hpp"
#include "app/cli/totals.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

/// Bytes read plus bytes written per second, in the best of three copies of 256 MB, with all threads.
double memory_bandwidth() {
    constexpr std::size_t bytes = std::size_t{256} << 20;
    const std::vector<char> source(bytes, 1);
    std::vector<char> target(bytes, 2);
    const auto threads = static_cast<std::size_t>(thread_count());
    const std::size_t share = bytes / threads;
    double best = 0;
    for (int round = 0; round < 3; ++round) {
        const auto start = std::chrono::steady_clock::now();
        std::vector<std::thread> workers;
        workers.reserve(threads);
        for (std::size_t i = 0; i < threads; ++i) {
            workers.emplace_back([&, i] { std::memcpy(&target[i * share], &source[i * share], share); });
        }
        for (std::thread& worker : workers) worker.join();
        best = std::max(best,
                        2.0 * bytes / std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

std::vector<JsonObject> timings_as_json(const Timings& timings) {
    std::vector<JsonObject> rows;
    for (const Timing& timing : timings) {
        rows.emplace_back().text("name", timing.name);
        rows.back().number("seconds", timing.seconds);
        rows.back().number("calls", static_cast<double>(timing.calls));
    }
    return rows;
}

void print_timings(const char* heading, const Timings& timings, const Totals& totals) {
    const auto steps = static_cast<double>(totals.steps);
    fmt::print("\n{:<32} {:>9} {:>9} {:>7} {:>11}\n", heading, "total s", "ms/step", "share", "calls/step");
    for (const Timing& t : timings) {
        fmt::print("{:<32} {:9.3f} {:9.3f} {:6.1f}% {:11.2f}\n", t.name, t.seconds, 1000 * t.seconds / steps,
                   100 * t.seconds / totals.step_seconds, static_cast<double>(t.calls) / steps);
    }
    fmt::print("{:<32} {:9.3f} {:9.3f}\n", "whole step", totals.step_seconds, 1000 * totals.step_seconds / steps);
}

void print_figures(const Launch& launch, const Totals& totals) {
    const World& world = launch.world;
    const std::string machine = world.backend() == Backend::cpu
                                    ? fmt::format("{} threads, {}", thread_count(), describe_vectors())
                                    : describe_cuda();
    fmt::print("scene                   {}\n", world.scene().title);
    fmt::print("back end                {} ({})\n", name_of(world.backend()), machine);
    fmt::print("solver, boundary        {}, {}\n", choice_of(world.scene(), "simulation.solver"),
               choice_of(world.scene(), "simulation.boundary"));
    fmt::print("particles               {} ({} leaked)\n", world.particle_count(), world.stats().leaked_particles);
    fmt::print("simulated               {:.3f} s in {} steps of {:.1f} iterations\n", totals.end, totals.steps,
               totals.mean_iterations());
    fmt::print("measured compression    {:.4f} %\n", 100 * totals.mean_compression());
    fmt::print("set-up                  {:.2f} s\n", launch.setup_seconds);
    fmt::print("wall s per simulated s  {:.3f}\n", totals.step_seconds / totals.stepped_time);
    fmt::print("peak memory             {}\n", describe_bytes(peak_memory()));
}

/// Times kernels for as long as it lives.
struct KernelClock {
    Timings timings;

    explicit KernelClock(bool wanted) { kernel_timings() = wanted ? &timings : nullptr; }
    KernelClock(const KernelClock&) = delete;
    KernelClock& operator=(const KernelClock&) = delete;
    ~KernelClock() { kernel_timings() = nullptr; }
};

}  // namespace

int bench_command(const Options& options) {
    Options chosen = options;
    if (chosen.scene.empty()) chosen.scene = "benchmark";
    const double until = chosen.until.value_or(2);
    if (until <= 0) throw InputError("--until: a benchmark needs at least one step; give a time above 0");
    Launch launch = make_world(chosen);
    World& world = launch.world;
    ProgressBar progress(options.quiet);
    progress.notes(launch.notes);
    catch_stop_signals();

    Totals totals;
    KernelClock kernels(options.kernels);
    do {
        world.step();
        totals.add(world.stats());
        progress.update(world.clock() / until, world.clock());
    } while (!has_reached(world.clock(), until) && !stop_requested());
    progress.clear();
    totals.end = world.clock();
    Timings slowest = kernels.timings;
    std::sort(slowest.begin(), slowest.end(), [](const Timing& a, const Timing& b) { return a.seconds > b.seconds; });

    // The bandwidth comes last, since measuring it raises the peak memory.
    if (options.json) {
        JsonObject json = summary_of(launch, totals);
        json.number("wall_per_simulated_second", totals.step_seconds / totals.stepped_time);
        json.number("memory_bytes_per_second", memory_bandwidth());
        json.list("stages", timings_as_json(world.stage_timings()));
        if (options.kernels) json.list("kernels", timings_as_json(slowest));
        fmt::print("{}", json.document());
    } else {
        print_figures(launch, totals);
        fmt::print("host memory bandwidth   {}/s\n", describe_bytes(memory_bandwidth()));
        print_timings("stage", world.stage_timings(), totals);
        if (options.kernels) print_timings("kernel", slowest, totals);
        if (world.backend() != Backend::cpu && !options.kernels) {
            fmt::print("\nThe GPU works ahead of these clocks; --kernels makes the stages exact.\n");
        }
    }
    return stop_requested() ? 1 : 0;
}

}  // namespace wavetank
