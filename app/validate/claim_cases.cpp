// What the papers claim, measured at a size that fits. These figures are set beside theirs and cannot miss.
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {
namespace {

struct PillarRun {
    double iterations = 0;
    double oscillation = 0;  ///< standard deviation of the mean pressure, over its mean
};

PillarRun run_pillar(const CaseOptions& options, const std::string& method, double warm_start, double relaxation,
                     double dt) {
    const float height = options.quick ? 0.3F : 0.6F;
    const std::string settings = fmt::format(
        "solver = 'iisph'\niteration = 'jacobi'\nwarm_start = {}\nrelaxation = {}\nfixed_dt = {}\nmax_iterations = "
        "2000",
        warm_start, relaxation, dt);
    World world =
        make_rig(options, 0.01, method, settings,
                 tank_text({0.08F, 1.2F * height, 0.08F}) + water_text({0.08F, height, 0.08F}, "surface_tension = 0"));
    world.advance_to(0.1);
    double steps = 0;
    double sum = 0;
    double squares = 0;
    PillarRun run;
    run_until(world, 0.2, [&] {
        const double pressure = mean_over(world.particles(), [](const DrawParticle& p) { return p.pressure; });
        steps += 1;
        sum += pressure;
        squares += pressure * pressure;
        run.iterations += world.stats().iterations;
    });
    return {run.iterations / steps, std::sqrt(std::max(squares * steps / (sum * sum) - 1, 0.0))};
}

}  // namespace

/// Band et al. 2018, section 3.1, whose pillar is 1,000 spacings high.
Findings pillar_case(const CaseOptions& options) {
    Findings found;
    const auto report = [&](const std::string& method, double warm_start, double published) {
        const PillarRun run = run_pillar(options, method, warm_start, 0.5, 1e-3);
        found.beside(fmt::format("{}, warm start {}: iterations", method, warm_start), run.iterations, published);
        found.beside(fmt::format("{}, warm start {}: oscillation of the mean pressure", method, warm_start),
                     run.oscillation);
    };
    report("pressure", 1, 10.4);
    report("mirrored", 0.5, 36.6);
    report("pressure", 0.5, NAN);
    report("mirrored", 1, NAN);
    if (options.quick) return found;
    Chart by_relaxation{"Iterations against omega", "omega", "iterations", {{"pressure", {}}}};
    for (const double omega : {0.1, 0.2, 0.3, 0.4, 0.5})
        by_relaxation.curves[0].points.push_back({omega, run_pillar(options, "pressure", 1, omega, 1e-3).iterations});
    Chart by_step{"Iterations against the step", "dt (ms)", "iterations", {{"pressure", {}}, {"mirrored", {}}}};
    for (const double dt : {0.5, 1.0, 1.5, 2.0}) {
        by_step.curves[0].points.push_back({dt, run_pillar(options, "pressure", 1, 0.5, dt / 1000).iterations});
        by_step.curves[1].points.push_back({dt, run_pillar(options, "mirrored", 0.5, 0.5, dt / 1000).iterations});
    }
    found.charts = {by_relaxation, by_step};
    return found;
}

/// Koschier and Bender find maps 1.5 times as fast as samples; Chang et al. (fig. 9) give 19.7, 26.7 and 23.8 ms a step
/// for push-out, samples and triangles.
Findings step_cost_case(const CaseOptions& options) {
    const std::string items = tank_text({1.6F, 1, 0.6F}) + water_text({0.6F, 0.6F, 0.6F}) +
                              "[[body]]\nshape = 'rabbit'\nfit = 0.35\nposition = [1.05, 0.17, 0.3]\n";
    const auto cost_of = [&](const std::string& method) {
        World world = make_rig(options, options.quick ? 0.03 : 0.02, method, "tolerance = 1e-3", items);
        double milliseconds = 0;
        run_until(world, 0.8, [&] { milliseconds += world.stats().step_ms; });
        return milliseconds / static_cast<double>(world.steps());
    };
    Findings found;
    const double map = cost_of("density-map");
    found.beside("density-map: a step (ms)", map);
    found.beside("mirrored over density-map", cost_of("mirrored") / map, 1.5);
    for (const char* method : {"consistent", "pressure", "corrected", "volume-map"})
        found.beside(fmt::format("{} over density-map", method), cost_of(method) / map);
    const double triangles = cost_of("semi-analytical");
    found.beside("semi-analytical over density-map", triangles / map);
    found.beside("semi-analytical over distance", triangles / cost_of("distance"), 23.8 / 19.7);
    found.remarks.emplace_back("These are wall times: the machine must be otherwise idle.");
    return found;
}

}  // namespace wavetank
