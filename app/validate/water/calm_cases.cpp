// Water that must stay as it is.
#include "app/validate/rig.hpp"
#include "app/validate/water/cases.hpp"

namespace wavetank {
namespace {

constexpr float calm_spacing = 0.02F;

}  // namespace

Findings calm_case(const CaseOptions& options) {
    constexpr float depth = 20 * calm_spacing;
    constexpr float width = 10 * calm_spacing;
    // In this time the fresh lattice finds its packing.
    constexpr double settling = 2;
    const double duration = options.quick ? 8 : 60;
    Findings found;
    Chart chart{"Still water", "time (s)", "RMS speed / sqrt(g D)", {}};
    for (const std::string& method : methods_for(options)) {
        found.trial(method, [&] {
            World world = make_rig(options, calm_spacing, method, "",
                                   tank_text({width, 1.5F * depth, width}) + water_text({width, depth, width}));
            const double mass = density_of_water * std::pow(calm_spacing, world.dimensions()) * world.particle_count();
            const DataSeries speed = record(world, duration, method, [&] {
                return std::sqrt(2 * world.stats().kinetic_energy / (mass * standard_gravity * depth));
            });
            found.at_most(fmt::format("highest RMS speed / sqrt(g D) from 2 to {} s", duration),
                          highest_of(part_of(speed, settling)), 0.005);
            chart.curves.push_back(speed);
        });
    }
    found.charts.push_back(chart);
    return found;
}

Findings steady_pressure_case(const CaseOptions& options) {
    struct Column {
        int layers;
        bool is_loose;
        double allowed;
    };
    constexpr float width = 8 * calm_spacing;
    constexpr float gauge_height = 5 * calm_spacing;
    Findings found;
    Chart chart{"A gauge in still water, at every step", "time (s)", "pressure / rho g d", {}};
    for (const std::string& method : methods_for(options)) {
        for (const Column column : {Column{30, false, 0.01}, {100, false, 0.02}, {30, true, 0.05}, {100, true, 0.05}}) {
            const std::string setup =
                fmt::format("{}, {} deep{}", method, column.layers, column.is_loose ? ", tolerance 1e-3" : "");
            found.trial(setup, [&] {
                const float depth = static_cast<float>(column.layers) * calm_spacing;
                World world = make_rig(options, calm_spacing, method, column.is_loose ? "tolerance = 1e-3" : "",
                                       tank_text({width, 1.25F * depth, width}) + water_text({width, depth, width}) +
                                           probe_text("pressure", {width / 2, gauge_height, width / 2}) +
                                           probe_text("force", {}, "body = 'tank'"));
                world.advance_to(1);
                const std::vector<DataSeries> probes = record_probes(world, 2);
                DataSeries gauge{setup, probes[0].points};
                for (Point& point : gauge.points)
                    point[1] /= density_of_water * standard_gravity * (depth - gauge_height);
                const DataSeries& load = probes[2];
                const double weight = density_of_water * standard_gravity * width * width * depth;
                found.at_most("deviation of the gauge", deviation_of(gauge), column.allowed);
                found.at_most("deviation of the floor's load", deviation_of(load), column.allowed);
                found.near("mean pressure / rho g d", mean_of(gauge), 1, 0.05);
                found.near("mean load / weight", -mean_of(load) / weight, 1, 0.01);
                if (chart.curves.size() < 4) chart.curves.push_back(gauge);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

/// With no free surface, the fresh lattice has nowhere to give way to, and a solver's pressure has no zero. The
/// speed is taken once the lattice has found its packing.
Findings full_tank_case(const CaseOptions& options) {
    constexpr float side = 0.25F;
    constexpr double duration = 3;
    Findings found;
    for (const std::string& method : methods_for(options, all_methods(), all_methods())) {
        for (const std::string& solver : solvers_for(options, all_solvers())) {
            // A quick run takes each solver and each method once, unless it is asked for some.
            const bool is_left_out = options.quick && options.only.empty() && options.solver.empty() &&
                                     solver != "dfsph" && method != "density-map";
            if (is_left_out || !can_use(solver, method)) continue;
            found.trial(fmt::format("{}, {}", solver, method), [&] {
                World world = make_rig(options, side / 10, method, "solver = '" + solver + "'",
                                       tank_text({side, side, side}) + water_text({side, side, side}));
                world.advance_to(duration - 0.5);
                const DataSeries speed = record(world, duration, "", [&] { return rms_speed(world); });
                found.at_most("RMS speed / sqrt(g D)", mean_of(speed) / std::sqrt(standard_gravity * side), 0.025);
                add_picture(found, world);
            });
        }
    }
    return found;
}

}  // namespace wavetank
