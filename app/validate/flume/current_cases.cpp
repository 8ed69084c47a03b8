// Inlets and outlets, against the flow and the level that they are given, and the wake of a cylinder between them.
#include <complex>

#include "app/validate/flume/cases.hpp"
#include "app/validate/rig.hpp"

namespace wavetank {
namespace {

/// In the end of a tank that starts at the origin, and pointing along x.
std::string inlet_text(float height, float width, double speed, const std::string& extra = "") {
    return fmt::format(
        "[[emitter]]\nnozzle = 'rectangle'\nheight = {}\nwidth = {}\nposition = {}\ndirection = [1, 0, 0]\nspeed = "
        "{}\n{}\n",
        height, width, vector_text({0, height / 2, width / 2}), speed, extra);
}

/// In the far end of a tank of that size.
std::string outlet_text(Vec4 tank, float spacing, float level) {
    return fmt::format("[[drain]]\nposition = {}\nsize = {}\nlevel = {}\n",
                       vector_text({tank.x - 2 * spacing, tank.y / 2, tank.z / 2}),
                       vector_text({4 * spacing, tank.y, tank.z}), level);
}

void measure_drowned_nozzle(Findings& found, const CaseOptions& options, const std::string& method, int dimensions) {
    constexpr double spacing = 0.02, radius = 0.05, speed = 0.5;
    const double time = options.quick ? 1 : 2;
    World world = make_rig(options, spacing, method, fmt::format("dimensions = {}", dimensions),
                           tank_text({0.4F, 0.6F, 0.4F}) + water_text({0.4F, 0.2F, 0.4F}) +
                               fmt::format("[[emitter]]\nposition = [0.2, 0.06, 0.2]\ndirection = [0, 1, 0]\n"
                                           "radius = {}\nspeed = {}",
                                           radius, speed));
    const double before = world.particle_count();
    const DataSeries compression = record(world, time, "", [&] { return world.stats().density_error; });
    const double due = (dimensions == 2 ? 2 * radius : pi * radius * radius) * speed * time;
    found.within_share("delivered, over area times speed",
                       (world.particle_count() - before) * std::pow(spacing, dimensions) / due, 1, 0.05);
    found.at_most("mean compression", mean_of(compression), 0.005);
}

/// A duct 0.1 m high, under a block, opens into a basin.
void measure_fed_pipe(Findings& found, const CaseOptions& options, const std::string& method, int dimensions) {
    constexpr float bore = 0.1F, speed = 0.5F;
    World world = make_rig(options, dimensions == 2 ? 0.01 : 0.02, method, fmt::format("dimensions = {}", dimensions),
                           tank_text({1, 0.5F, bore}) + box_text("body", {0, bore, 0}, {0.6F, 0.5F, bore}) +
                               water_text({0.6F, bore, bore}) + box_text("fluid", {0.6F, 0, 0}, {1, 0.2F, bore}) +
                               inlet_text(bore, bore, speed) +
                               probe_text("flow", {0.4F, bore / 2, bore / 2}, "size = [0, 0.1, 0.1]"));
    const DataSeries flow = record_probes(world, options.quick ? 0.8 : 1.5).front();
    const double due = speed * bore * (dimensions == 2 ? 1 : bore);
    found.within_share("flow half way along, over the inlet's", mean_of(part_of(flow, 0.3)) / due, 1, 0.05);
    found.at_most("leaked particles", world.stats().leaked_particles, 0);
}

/// The peak of the curve's spectrum, from 0.5 to 5 Hz.
double strongest_frequency(const DataSeries& curve) {
    const double mean = mean_of(curve);
    std::pair<double, double> strongest;
    for (int hundredths = 50; hundredths <= 500; ++hundredths) {
        const double frequency = 0.01 * hundredths;
        std::complex<double> sum;
        for (const auto& [time, value] : curve.points)
            sum += (value - mean) * std::polar(1.0, 2 * pi * frequency * time);
        strongest = std::max(strongest, {std::abs(sum), frequency});
    }
    return strongest.second;
}

}  // namespace

Findings inlet_case(const CaseOptions& options) {
    Findings found;
    for (const std::string& method : methods_for(options, {"density-map", "consistent"})) {
        for (const int dimensions : {3, 2}) {
            found.trial(fmt::format("{}, {}D, under water", method, dimensions),
                        [&] { measure_drowned_nozzle(found, options, method, dimensions); });
            found.trial(fmt::format("{}, {}D, a full pipe", method, dimensions),
                        [&] { measure_fed_pipe(found, options, method, dimensions); });
        }
    }
    return found;
}

/// The water starts at rest, and too deep or too shallow.
Findings outlet_case(const CaseOptions& options) {
    constexpr float level = 0.2F, speed = 0.3F;
    const float spacing = options.quick ? 0.02F : 0.01F;
    const Vec4 tank(1, 0.4F, 0.1F);
    Findings found;
    Chart chart{"The level half way along", "time (s)", "level (m)", {theory_curve("asked for", 10, [](double) {
                    return level;
                })}};
    for (const std::string& method : methods_for(options, {"density-map"})) {
        for (const float depth : {0.14F, 0.26F}) {
            found.trial(fmt::format("{}, from {} m", method, depth), [&] {
                World world =
                    make_rig(options, spacing, method, "dimensions = 2",
                             tank_text(tank) + water_text({tank.x, depth, tank.z}) + inlet_text(level, tank.z, speed) +
                                 outlet_text(tank, spacing, level) + probe_text("height", {0.5F, 0, 0}) +
                                 probe_text("flow", {0.7F, 0.2F, 0}, "size = [0, 0.4, 0.1]"));
                std::vector<DataSeries> curves = record_probes(world, 10);
                found.within_share("level (m)", mean_of(part_of(curves[0], 7)), level, 0.03);
                found.within_share("flow (m²/s)", mean_of(part_of(curves[1], 7)), level * speed, 0.05);
                curves[0].name = fmt::format("{}, from {} m", method, depth);
                chart.curves.push_back(curves[0]);
            });
        }
    }
    found.charts.push_back(chart);
    return found;
}

/// The cylinder is nudged once, so that its two sides need not wait for chance to tell them apart. It takes 15,000
/// particles to resolve, so there is no quick form.
Findings vortex_street_case(const CaseOptions& options) {
    constexpr float spacing = 0.01F, diameter = 0.12F, speed = 1;
    constexpr double reynolds = 200;
    // Williamson's fit of 1989 for an unbounded stream, carried on a little beyond Re 180.
    constexpr double published = 0.1816 - 3.3265 / reynolds + 1.6e-4 * reynolds;
    constexpr double settled = 2, end = 5;
    const std::string liquid = fmt::format("viscosity = {}\n", speed * diameter / reynolds);
    const auto stream_past_cylinder = [&](Vec4 size) {
        const Vec4 centre(3 * diameter, size.y / 2, size.z / 2);
        return water_text(size, liquid + "velocity = [1, 0, 0]") +
               ball_text(diameter / 2, centre,
                         "motion = 'scripted'\nkeyframes = [[0.2, 0, 0, 0], [0.5, 0, 0.04, 0], [0.8, 0, 0, 0]]") +
               probe_text("velocity", centre + Vec4(3 * diameter, 0, 0), "average = 0.05");
    };

    Findings found;
    Chart chart{"The upward velocity, three diameters behind the cylinder's centre", "time (s)", "m/s", {}};
    const auto measure = [&](const std::string& name, World world) {
        DataSeries sway = record_probes(world, end).at(1);
        sway.name = name;
        const DataSeries late = part_of(sway, settled);
        found.at_least("swing of the wake, over the stream's speed", (highest_of(late) - lowest_of(late)) / speed, 0.3);
        chart.curves.push_back(sway);
        return strongest_frequency(late) * diameter / speed;
    };
    for (const std::string& method : methods_for(options, {"density-map"})) {
        // An absorber makes what leaves on one side an even stream again before it comes back on the other.
        found.trial(method + ", periodic", [&] {
            const double strouhal = measure(
                "periodic",
                make_rig(options, spacing, method, "dimensions = 2\ngravity = [0, 0, 0]\nperiodic = [1.8, 0.84, 0]",
                         stream_past_cylinder({1.8F, 0.84F, 0.1F}) +
                             "[[absorber]]\nposition = [1.6, 0.42, 0]\nsize = [0.4, 0.84, 0.1]\ncurrent = [1, 0, 0]"));
            found.within_share("Strouhal number at Re 200", strouhal, published, 0.15);
        });
        found.trial(method + ", open channel", [&] {
            constexpr float depth = 6 * diameter;
            const Vec4 tank(12 * diameter, 1.25F * depth, 0.1F);
            measure("open channel",
                    make_rig(options, spacing, method, "dimensions = 2",
                             tank_text(tank, "no_slip = false") + stream_past_cylinder({tank.x, depth, tank.z}) +
                                 inlet_text(depth, tank.z, speed, liquid) + outlet_text(tank, spacing, depth)));
        });
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank
