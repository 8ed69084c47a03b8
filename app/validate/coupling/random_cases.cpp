// No scene may leak, stay compressed or gain energy.
#include "app/validate/coupling/accounts.hpp"
#include "app/validate/coupling/cases.hpp"
#include "app/validate/coupling/random_scene.hpp"
#include "sim/io/scene_file.hpp"

namespace wavetank {
namespace {

struct RandomRun {
    double leaks = 0;
    double compression = 0;  ///< the mean over the last fifth of the run
    double energy_rise = 0;  ///< while nothing does work, over the highest energy until then
    bool ended = true;

    bool is_sound() const {
        return ended && leaks == 0 && compression <= allowed_compression && energy_rise <= allowed_energy_rise;
    }
};

RandomRun run_random_scene(Findings& found, const Scene& scene, Backend backend) {
    // A sound run takes a twentieth of these.
    constexpr std::int64_t most_steps = 20000;
    const double duration = scene.simulation.duration;
    World world(scene, backend);
    RandomRun run;
    double lowest = mechanical_energy(world);
    double supplied = lowest;
    DataSeries compression;
    try {
        while (world.clock() < duration && world.steps() < most_steps) {
            world.step();
            const double energy = mechanical_energy(world);
            if (!world.scene().hand.holds.empty()) {
                lowest = energy;
                supplied = std::max(supplied, energy);
            }
            lowest = std::min(lowest, energy);
            run.energy_rise = std::max(run.energy_rise, (energy - lowest) / supplied);
            compression.points.push_back({world.clock(), world.stats().density_error});
        }
    } catch (const DivergedError& error) {
        found.remarks.emplace_back(error.what());
    }
    run.ended = world.clock() >= duration;
    run.leaks = leaks_of(world);
    run.compression = mean_of(part_of(compression, 0.8 * world.clock()));
    add_picture(found, world);
    return run;
}

}  // namespace

/// The scenes have the seeds from `simulation.seed` on.
Findings random_scenes_case(const CaseOptions& options) {
    const int count = options.quick ? 12 : 200;
    const int first = rig_scene(options, 1, "density-map", "", "").simulation.seed;
    const Names methods = methods_for(options);
    Findings found;
    found.remarks.push_back(
        fmt::format("The seeds are {} to {}; --set simulation.seed=N starts at another.", first, first + count - 1));
    std::vector<RandomRun> runs;
    for (int seed = first; seed < first + count; ++seed) {
        const Scene scene = random_scene(options, static_cast<std::uint32_t>(seed), methods);
        const RandomRun& run = runs.emplace_back(run_random_scene(found, scene, options.backend));
        if (run.is_sound()) continue;
        std::string remark = fmt::format("Seed {}: {} leaks, compression {:.2g}, rise of the energy {:.2g}{}", seed,
                                         run.leaks, run.compression, run.energy_rise, run.ended ? "" : ", did not end");
        if (!options.out.empty()) {
            const std::string file = fmt::format("{}/random-scene-{}.toml", options.out, seed);
            save_scene(scene, file, {remark});
            remark += "; see " + file;
        }
        found.remarks.push_back(remark);
    }
    const auto none_may = [&](const char* name, const auto& fails) {
        found.at_most(name, static_cast<double>(std::ranges::count_if(runs, fails)), 0);
    };
    none_may("scenes that leak", [](const RandomRun& run) { return run.leaks > 0; });
    none_may("scenes that stay compressed",
             [](const RandomRun& run) { return !(run.compression <= allowed_compression); });
    none_may("scenes that gain energy", [](const RandomRun& run) { return !(run.energy_rise <= allowed_energy_rise); });
    none_may("scenes that diverge or stall", [](const RandomRun& run) { return !run.ended; });
    return found;
}

}  // namespace wavetank
