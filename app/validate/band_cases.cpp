// The claims of Band et al. 2018, whose "IISPH" is `mirrored` here. Counts of iterations have no right value,
// and are set beside theirs.
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {
namespace {

/// A method with the warm start that the paper gives it.
struct BandSetup {
    std::string method;
    double warm_start;
    double relaxation = 0.5;
};

const BandSetup with_wall_pressure{"pressure", 1};
const BandSetup with_mirroring{"mirrored", 0.5};

/// The paper's solver: plain Jacobi, without our acceleration or our steady pressure.
std::string band_settings(const BandSetup& setup, double dt) {
    return fmt::format(
        "solver = 'iisph'\niteration = 'jacobi'\nwarm_start = {}\nrelaxation = {}\nfixed_dt = {}\nmax_iterations = "
        "1000\nsteady_pressure = false\n",
        setup.warm_start, setup.relaxation, dt);
}

float pillar_height(const CaseOptions& options) {
    return options.quick ? 0.3F : 0.5F;
}

World pillar_of(const CaseOptions& options, const BandSetup& setup, double dt, const std::string& settings = "") {
    const float height = pillar_height(options);
    return make_rig(
        options, 0.01, setup.method, band_settings(setup, dt) + settings,
        tank_text({0.08F, 1.2F * height, 0.08F}) + water_text({0.08F, height, 0.08F}, "surface_tension = 0"));
}

struct PillarRun {
    double iterations = 0;
    DataSeries pressure;
};

PillarRun run_pillar(const CaseOptions& options, const BandSetup& setup) {
    World world = pillar_of(options, setup, 1e-3);
    world.advance_to(0.1);
    PillarRun run{0, {fmt::format("{}, warm start {}", setup.method, setup.warm_start), {}}};
    run_until(world, 0.2, [&] {
        const double pressure = mean_over(world.particles(), [](const DrawParticle& p) { return p.pressure; });
        run.pressure.points.push_back({world.clock(), pressure});
        run.iterations += world.stats().iterations;
    });
    run.iterations /= static_cast<double>(run.pressure.points.size());
    return run;
}

/// As in the paper, no swept test helps the walls.
double largest_pillar_step(const CaseOptions& options, const BandSetup& setup) {
    const double calm = std::sqrt(standard_gravity * pillar_height(options));
    return largest_step(1e-3, [&](double dt) {
        World world = pillar_of(options, setup, dt, "guard = false");
        while (world.steps() < 120 && world.stats().leaked_particles == 0 && world.stats().max_speed < calm)
            world.step();
        return world.steps() == 120;
    });
}

double dam_iterations(const CaseOptions& options, const BandSetup& setup, double dt) {
    World world = make_rig(options, 0.02, setup.method, band_settings(setup, dt),
                           tank_text({0.4F, 0.8F, 0.16F}) + water_text({0.2F, 0.4F, 0.16F}));
    double iterations = 0;
    run_until(world, 0.6, [&] { iterations += world.stats().iterations; });
    return iterations / static_cast<double>(world.steps());
}

}  // namespace

/// Section 3.1, whose pillar is 1,000 spacings high.
Findings pillar_case(const CaseOptions& options) {
    Findings found;
    Chart pressures{"The pillar's mean pressure", "time (s)", "pressure (Pa)", {}};
    const auto report = [&](const BandSetup& setup, double published) {
        const PillarRun run = run_pillar(options, setup);
        found.beside(run.pressure.name + ": iterations", run.iterations, published);
        found.within_share(run.pressure.name + ": mean pressure (Pa)", mean_of(run.pressure),
                           density_of_water * standard_gravity * pillar_height(options) / 2, 0.1);
        found.at_most(run.pressure.name + ": oscillation of the mean pressure", deviation_of(run.pressure), 0.05);
        pressures.curves.push_back(run.pressure);
        return run.iterations;
    };
    const double fewer = report(with_wall_pressure, 10.4);
    const double more = report(with_mirroring, 36.6);
    found.between("iterations, mirrored over pressure", more / fewer, 36.6 / 10.4, 1, INFINITY);
    report({"pressure", 0.5}, NAN);
    report({"mirrored", 1}, NAN);
    found.charts.push_back(pressures);
    if (options.quick) return found;

    const double with_pressure = largest_pillar_step(options, with_wall_pressure);
    const double mirrored = largest_pillar_step(options, with_mirroring);
    found.beside("pressure: largest stable step (ms)", 1000 * with_pressure);
    found.beside("mirrored: largest stable step (ms)", 1000 * mirrored);
    found.between("largest stable step, pressure over mirrored", with_pressure / mirrored, 3.5, 1, INFINITY);

    Chart by_relaxation{"Iterations against omega", "omega", "iterations", {{"pressure", {}}}};
    for (const double omega : {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7}) {
        const std::string name = fmt::format("pressure, omega {}: iterations", omega);
        try {
            const double iterations = run_pillar(options, {"pressure", 1, omega}).iterations;
            found.beside(name, iterations);
            by_relaxation.curves[0].points.push_back({omega, iterations});
        } catch (const DivergedError&) {
            found.remarks.push_back(fmt::format("With omega {} it diverges. The paper's limit is 0.5.", omega));
            break;
        }
    }
    found.charts.push_back(by_relaxation);
    return found;
}

/// Table 2. This dam is a twentieth as high, so steps four times as long move the water about as many spacings.
Findings step_sweep_case(const CaseOptions& options) {
    struct Row {
        double milliseconds, mirrored, pressure;
    };
    Findings found;
    Chart chart{"Iterations against the step", "dt (ms)", "iterations", {{"pressure", {}}, {"mirrored", {}}}};
    for (const Row row : {Row{0.25, 5.6, 3.4}, {0.5, 21.2, 12.2}, {1, 72.2, 32.9}, {1.5, 226.8, 39.8}}) {
        const double milliseconds = 4 * row.milliseconds;
        const double pressure = dam_iterations(options, with_wall_pressure, milliseconds / 1000);
        const double mirrored = dam_iterations(options, with_mirroring, milliseconds / 1000);
        const std::string name = fmt::format("{} ms, for the paper's {}: ", milliseconds, row.milliseconds);
        found.beside(name + "iterations with pressure", pressure, row.pressure);
        found.beside(name + "iterations with mirrored", mirrored, row.mirrored);
        chart.curves[0].points.push_back({milliseconds, pressure});
        chart.curves[1].points.push_back({milliseconds, mirrored});
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
