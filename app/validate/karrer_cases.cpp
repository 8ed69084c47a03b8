// The three studies of Karrer's chapter 6. The report names them and gives no figures.
#include "app/validate/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {
namespace {

World karrer_dam(const CaseOptions& options, double spacing, const std::string& settings) {
    return make_rig(options, spacing, "consistent", "solver = 'iisph'\n" + settings,
                    tank_text({0.48F, 0.8F, 0.16F}) + water_text({0.24F, 0.4F, 0.16F}));
}

}  // namespace

Findings convergence_case(const CaseOptions& options) {
    World dam = karrer_dam(options, 0.02, "");
    dam.advance_to(0.4);
    const State state = dam.save();
    Findings found;
    Chart chart{"One solve from zero pressure", "iteration", "log10 of the residual", {}};
    for (const std::string iteration : {"jacobi", "accelerated"}) {
        dam.restore(state);
        for (const SetParameter& change : parse_assignments("simulation.warm_start=0; simulation.tolerance=1e-6; "
                                                            "simulation.max_iterations=1000; simulation.iteration=" +
                                                            iteration))
            dam.apply(change);
        dam.step();
        DataSeries& curve = chart.curves.emplace_back(DataSeries{iteration, {}});
        DataSeries progress;
        for (const float residual : dam.residuals()) {
            curve.points.push_back({static_cast<double>(curve.points.size() + 1), std::log10(residual)});
            progress.points.push_back({curve.points.back()[0], -curve.points.back()[1]});
        }
        for (const int digits : {4, 5})
            found.beside(fmt::format("{}: iterations to 1e-{}", iteration, digits), first_above(progress, digits));
        found.at_most(iteration + ": iterations to 1e-6", first_above(progress, 6), 1000);
    }
    found.at_most(
        "iterations, accelerated over jacobi",
        static_cast<double>(chart.curves[1].points.size()) / static_cast<double>(chart.curves[0].points.size()), 1);
    found.charts.push_back(chart);
    return found;
}

Findings source_terms_case(const CaseOptions& options) {
    Findings found;
    Chart chart{"Volume lost", "time (s)", "mean compression (%)", {}};
    for (const std::string source : {"density", "divergence", "divergence-with-shift"}) {
        const std::string setting = fmt::format("source = '{}'\n", source);
        World world = karrer_dam(options, 0.02, setting);
        DataSeries& curve = chart.curves.emplace_back(DataSeries{source, {}});
        run_until(world, options.quick ? 0.5 : 2, [&] {
            curve.points.push_back({world.clock(), 100 * world.stats().density_error});
        });
        const std::string name = source + ": compression at the end (%)";
        if (source == "divergence") {
            // Nothing undoes its drift, which is the study's point.
            found.at_least(name, curve.points.back()[1], 1);
        } else {
            found.at_most(name, curve.points.back()[1], 1);
        }
        if (options.quick) continue;
        const double step = largest_step(4e-3, [&](double dt) {
            World trial = karrer_dam(options, 0.02, setting + fmt::format("fixed_dt = {}", dt));
            const double start = total_energy(trial);
            while (trial.clock() < 0.6 && total_energy(trial) < 1.05 * start) trial.step();
            return trial.clock() >= 0.6 && trial.stats().leaked_particles == 0;
        });
        found.beside(source + ": largest step that gains no energy (ms)", 1000 * step);
    }
    found.charts.push_back(chart);
    return found;
}

Findings scaling_case(const CaseOptions& options) {
    Findings found;
    DataSeries cost{"iisph", {}};
    for (const double spacing : {0.02, 0.01, 0.005}) {
        // The same Courant number at each size, so the solver has the same task.
        World world = karrer_dam(options, spacing,
                                 fmt::format("fixed_dt = {}\nmax_iterations = 8\ntolerance = 1e-9", 0.05 * spacing));
        world.step();
        double milliseconds = 0;
        for (int k = 0; k < 20; ++k) {
            world.step();
            milliseconds += world.stats().step_ms / 20;
        }
        found.beside(fmt::format("{} particles: microseconds each, in a step of 8 iterations", world.particle_count()),
                     1000 * milliseconds / world.particle_count());
        cost.points.push_back({std::log10(world.particle_count()), std::log10(milliseconds)});
    }
    found.near("exponent of the time in the particle count", slope_of(cost), 1, 0.2);
    found.charts.push_back({"The cost of a step", "log10 of the particles", "log10 of the milliseconds", {cost}});
    return found;
}

}  // namespace wavetank
